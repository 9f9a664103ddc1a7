"""The figure of a structure: its members, supports, loads and dimensions."""

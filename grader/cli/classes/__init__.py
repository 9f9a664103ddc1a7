"""The commands that hand out, mark and return a class's work."""

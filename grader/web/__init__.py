"""The self-check web app."""

"""The commands that are about problems."""

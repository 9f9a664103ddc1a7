"""The commands with which students check themselves."""

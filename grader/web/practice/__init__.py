"""The self-check app, which stores nothing about a student."""

"""Marks out: files that an LMS's gradebook imports."""

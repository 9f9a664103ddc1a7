"""Problem files, their keys and cache, each student's numbers, and verification."""

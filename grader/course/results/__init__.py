"""A marked class, and the files that hold it."""

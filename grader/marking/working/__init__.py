"""A student's own lines of work: read, judged against the solved beam, and given credit."""

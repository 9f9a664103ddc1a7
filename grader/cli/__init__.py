"""The command line: each module reads arguments, calls one function and shows the result."""

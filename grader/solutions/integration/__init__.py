"""The three methods that integrate: segment by segment, with Macaulay brackets, and from the load."""

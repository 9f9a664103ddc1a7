"""The answers that likely mistakes lead to, found by solving the problem with each one made."""

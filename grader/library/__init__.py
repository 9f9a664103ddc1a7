"""The bank and instructors' problem files: finding, opening and verifying them."""

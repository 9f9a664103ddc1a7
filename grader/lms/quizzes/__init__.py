"""Questions out: an assignment as a quiz that an LMS imports."""

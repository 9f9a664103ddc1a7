"""What is peculiar to each LMS, one file for each."""

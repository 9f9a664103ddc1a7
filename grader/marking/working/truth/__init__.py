"""What is true of the solved beam, and what each of a student's names may stand for."""

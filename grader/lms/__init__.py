"""What each learning management system writes and reads."""

"""What every page of `grader host` shares: the app, the check of rights, signing in and the layout."""

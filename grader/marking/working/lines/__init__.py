"""Reading lines of working into statements. Nothing here sees the solution."""

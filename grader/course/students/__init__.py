"""Who is who: rosters, and telling whose work a submission is."""

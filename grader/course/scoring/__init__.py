"""From submissions and decisions to marks. Nothing here knows a path."""

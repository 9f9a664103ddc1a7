"""One answer against one key: compare, diagnose, credit."""

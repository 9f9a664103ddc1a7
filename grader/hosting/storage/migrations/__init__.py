"""Alembic's scripts. Each change to the tables is a new file in versions/, and none is ever edited."""

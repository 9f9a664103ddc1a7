"""Accounts, enrolments, signing in and rights."""

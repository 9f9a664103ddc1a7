"""Assignments on the site, and the answers, decisions and marks that belong to them."""

"""Judging statements under every convention that the lines before them leave open."""

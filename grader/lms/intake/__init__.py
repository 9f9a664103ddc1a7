"""Answers in: downloads, uploads and answer sheets."""

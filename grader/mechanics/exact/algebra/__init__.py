"""Exact algebra and calculus, which know nothing of beams."""

"""Linework, lettering and the placing of labels, as SVG."""

"""HTML pages, SVG figures and worked solutions."""

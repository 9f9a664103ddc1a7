"""Cross-sections with their sizes, and the stresses over them."""

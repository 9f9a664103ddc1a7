"""Cross-sections in a problem file, and the quantities that are asked of them."""

"""Text to expression trees, and trees to values, dimensions, plain text and MathML."""

"""Trees as plain text, Unicode and MathML."""

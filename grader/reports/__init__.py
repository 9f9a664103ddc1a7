"""Pages and their pieces, as HTML and as text."""

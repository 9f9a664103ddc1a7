"""From typed text to candidate trees: plain text, Unicode and LaTeX."""

"""How much text is read. Each limit is far above any real answer, and keeps the work to milliseconds."""

LENGTH = 2000
"""Characters."""

NESTING = 40
"""Brackets, functions and powers inside one another."""

DIGITS = 60
"""In one number."""

EXPONENT = 300
"""The size of a power, or of a power of a power."""

READINGS = 32
"""Ways of reading one ambiguous text that are tried."""

REREAD_CHARACTERS = 4000
"""Long texts get fewer readings, so that all of them together cover about this many characters."""

REMARKS = 8
"""Directions and other remarks around one value."""

BRANCHES = 12
"""Of a piecewise curve."""

CHAIN = 8
"""Sides of a chain of equal values."""

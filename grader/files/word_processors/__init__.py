"""Word, OpenDocument and RTF files as the plain text that their writer meant."""

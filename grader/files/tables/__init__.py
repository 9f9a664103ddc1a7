"""CSV, TSV and Excel files as rows of text."""

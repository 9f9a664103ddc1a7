"""One class for each kind of answer. A file put in this folder is found by itself."""

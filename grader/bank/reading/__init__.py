"""From a problem file's entries to a structure and its questions, with every mistake located."""

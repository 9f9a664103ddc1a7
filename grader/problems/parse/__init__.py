"""From a problem file to a structure and its parts, with every mistake located."""

"""What staff do with a course: forms in place of YAML, views of the class, copies and exports."""

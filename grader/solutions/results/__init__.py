"""The last steps of a solution, which answer each part whatever the method."""

"""The site behind `grader host`: what it stores, who may do what, and the marks that follow."""

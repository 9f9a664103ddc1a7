"""The commands that hand out, mark and return a class's work."""

HEADING = "A class"
COMMANDS = {
    "handout": "Write an assignment as pages, answer sheets or LMS questions.",
    "grade": "Mark a class and write its reports.",
    "review": "Decide on the answers that could not be read.",
    "export": "Write the marks as a file that an LMS imports.",
    "autograder": "Build a Gradescope autograder for an assignment.",
}

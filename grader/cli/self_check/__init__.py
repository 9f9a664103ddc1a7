"""The commands with which students check themselves."""

HEADING = "Practice"
COMMANDS = {
    "check": "Mark one answer.",
    "check-working": "Check your working, line by line.",
    "hint": "Give a hint for one part, without its answer.",
    "practice": "Work through problems in the terminal.",
    "serve": "Start the practice app, in a browser.",
    "table": "Show the table of beam cases, for superposition.",
}

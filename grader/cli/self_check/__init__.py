"""The commands with which students check themselves."""

HEADING = "Self-check"
COMMANDS = {
    "check": "Mark one answer.",
    "practice": "Work through problems in the terminal.",
    "serve": "Start the self-check web app.",
}

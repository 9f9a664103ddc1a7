"""The commands that are about problems."""

HEADING = "Problems"
COMMANDS = {
    "list": "List the problems in the bank.",
    "show": "State a problem, without its answers.",
    "solve": "Give a problem's keys, or its worked solution.",
    "verify": "Check keys against a second solver and the printed answers.",
    "new": "Start a problem or assignment file from a commented example.",
    "schema": "Print the JSON Schema of problem or assignment files.",
}

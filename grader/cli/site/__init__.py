"""The commands that run and look after the site."""

HEADING = "The site"
COMMANDS = {
    "host": "Run the site, where students hand in their work.",
    "admin": "Import an assignment, register an LMS, back up or restore the site.",
}

"""The commands that run and look after the site."""

HEADING = "The site"
COMMANDS: dict[str, str] = {}

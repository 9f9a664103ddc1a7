"""Text that cannot be read, as an author meets it and as a student does."""

from grader.errors import InputError

_QUOTED_LENGTH = 30


class NotationError(InputError):
    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.message = message
        self.position = position
        """Index of the first character at fault, from 0."""


class Unreadable(NotationError):
    """An answer that has no reading. That is not to say that it is wrong."""


def quoted(text: str) -> str:
    """A user's text for a message: short, and with no control characters."""
    shown = "".join(char if char.isprintable() else "?" for char in text[:_QUOTED_LENGTH])
    return f'"{shown}{"..." if len(text) > _QUOTED_LENGTH else ""}"'

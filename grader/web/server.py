"""Running the app under waitress."""

import errno
import logging
import socket

from flask import Flask
from waitress.server import create_server

from grader.bank.keys import keys_for
from grader.errors import InputError
from grader.web.app import LARGEST_REQUEST
from grader.web.replies import checked
from grader.web.shelf import Shelf

_THREADS = 4
_MOST_CONNECTIONS = 500


def listen(host: str, port: int) -> socket.socket:
    """Waitress's own sockets may share a port on Windows, so a taken one would go unnoticed there."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is already in use, perhaps by another 'grader serve'. "
                f"Stop that program, or choose another port: '--port {port % 65535 + 1}'."
            ) from None
        if code == errno.EACCES:
            raise InputError(f"You may not use port {port}. Choose one above 1024 with '--port'.") from None
        raise InputError(
            f"Cannot listen on '{host}'. Give '--host' an address of this computer, or 0.0.0.0 for all."
        ) from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def warm_up(shelf: Shelf) -> None:
    """Mark wrong answers, so that loading the solver and finding likely mistakes delays no student."""
    exercises = list(shelf.listed.values()) if shelf.checks else []
    for exercise in exercises if shelf.assignment else exercises[:1]:
        keys = keys_for(exercise.problem)
        for part in exercise.parts:
            checked(shelf, exercise, part, f"1.37*({keys[part].text})", {})


def serve(app: Flask, listener: socket.socket) -> None:
    """Returns on Ctrl+C."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A short queue is normal with a class.
    create_server(
        app,
        sockets=[listener],
        threads=_THREADS,
        connection_limit=_MOST_CONNECTIONS,
        # Above the app's own limit, so that most who pass that one get its explanation.
        max_request_body_size=16 * LARGEST_REQUEST,
        max_request_header_size=LARGEST_REQUEST,
        ident="Beam Grader",
    ).run()

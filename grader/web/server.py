"""Running the app under waitress."""

import logging
import socket
import threading
import time

from waitress.server import create_server

from grader.problems.keys import keys_for
from grader.web.app import LARGEST_REQUEST, app_for
from grader.web.practice.replies import checked
from grader.web.practice.served import ServedProblems

_THREADS = 4
_MOST_CONNECTIONS = 500
_YIELD_SECONDS = 0.1
"""Between problems while warming up, so that students' requests come first."""


def warm_up(shelf: ServedProblems) -> None:
    """Do now what would delay the first student: read the problems, load the solver, find likely mistakes."""
    exercises = shelf.exercises()
    for exercise in (exercises if shelf.assignment else exercises[:1]) if shelf.checks else ():
        keys = keys_for(exercise.problem)
        for part in exercise.parts:
            checked(shelf, exercise, part, f"1.37*({keys[part].text})", {})
    for problem_id in shelf.ids:
        time.sleep(_YIELD_SECONDS)
        shelf.offers_new_numbers(problem_id)


def serve(shelf: ServedProblems, listener: socket.socket) -> None:
    """Answers from the start, while the rest is made ready. Returns on Ctrl+C."""
    threading.Thread(target=warm_up, args=(shelf,), daemon=True).start()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A short queue is normal with a class.
    create_server(
        app_for(shelf),
        sockets=[listener],
        threads=_THREADS,
        connection_limit=_MOST_CONNECTIONS,
        # Above the app's own limit, so that most who pass that one get its explanation.
        max_request_body_size=16 * LARGEST_REQUEST,
        max_request_header_size=LARGEST_REQUEST,
        ident="Beam Grader",
    ).run()

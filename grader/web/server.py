"""Running the app under waitress."""

import logging
import socket
import threading
import time

from waitress.server import create_server

from grader.problems.keys import key_of
from grader.web.app import LARGEST_REQUEST, app_for
from grader.web.practice.replies import checked
from grader.web.practice.served import ServedProblems

_THREADS = 4
_MOST_CONNECTIONS = 500
_YIELD_SECONDS = 0.1
"""Between problems while warming up, so that students' requests come first."""


def warm_up(served: ServedProblems) -> None:
    """Do now what would delay the first student: read the problems, load the solver, find likely mistakes."""
    exercises = served.exercises()
    for exercise in (exercises if served.assignment else exercises[:1]) if served.checks else ():
        for part in exercise.parts:
            key = key_of(exercise.problem, exercise.problem.part(part))
            checked(served, exercise, part, f"1.37*({key.text})", {})
    for problem_id in served.ids:
        time.sleep(_YIELD_SECONDS)
        served.offers_new_numbers(problem_id)


def serve(served: ServedProblems, listener: socket.socket) -> None:
    """Serves the app until Ctrl+C. It answers from the start, while the rest is made ready."""
    threading.Thread(target=warm_up, args=(served,), daemon=True).start()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A short queue is normal with a class.
    create_server(
        app_for(served),
        sockets=[listener],
        threads=_THREADS,
        connection_limit=_MOST_CONNECTIONS,
        # Above the app's own limit, so that most who pass that one get its explanation.
        max_request_body_size=16 * LARGEST_REQUEST,
        max_request_header_size=LARGEST_REQUEST,
        ident="Beam Grader",
    ).run()

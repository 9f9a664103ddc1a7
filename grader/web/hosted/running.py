"""Running the site: in several processes under gunicorn, or on Windows in one under waitress."""

import atexit
import gc
import logging
import os
import socket
import sys
import threading
from contextlib import suppress
from importlib import import_module

from flask import Flask
from sqlalchemy import select

from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.work.assignments import assignment_of, solve_in_advance, source_of
from grader.processes import collect_garbage_seldom
from grader.reports.templating import compile_templates

_THREADS = 8
_MOST_CONNECTIONS = 2000
_RECENT_ASSIGNMENTS = 5
_SWITCH_SECONDS = (
    0.001  # The most that a slow request delays the others at each of their calls to the system.
)


def run_site(app: Flask, listener: socket.socket, workers: int) -> None:
    """Serves until Ctrl+C."""
    site: Site = app.extensions["site"]
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(message)s")
    _warm_up(site)
    collect_garbage_seldom()
    sys.setswitchinterval(_SWITCH_SECONDS)
    if sys.platform == "win32":
        from waitress.server import create_server

        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        atexit.register(site.start_jobs())
        create_server(
            app, sockets=[listener], threads=_THREADS, connection_limit=500, ident="Beam Grader"
        ).run()
    else:
        site.close()
        gc.freeze()
        _run_gunicorn(app, site, listener, workers)


def _warm_up(site: Site) -> None:
    """Loads once, before the workers are forked, what would delay the first students."""
    import_module("grader.problems.solving")
    compile_templates("site/", "student/", "kinds/", "web/", "working/", "base", "macros", "statement")
    with site.reading() as db:
        rows = db.scalars(select(AssignmentRow).order_by(AssignmentRow.id.desc()).limit(_RECENT_ASSIGNMENTS))
        for row in rows.all():
            with suppress(InputError):  # Its own pages will say what is wrong.
                assignment_of(site, row)
                solve_in_advance(source_of(db, row.id))


def _exit_with_parent(pipe: int) -> None:
    """Ends this worker as soon as the main process is killed, so that the port is free for a restart."""
    os.read(pipe, 1)
    os._exit(1)


def _run_gunicorn(app: Flask, site: Site, listener: socket.socket, workers: int) -> None:
    from gunicorn.app.base import BaseApplication

    watched, held = os.pipe()

    def start_worker(arbiter: object, worker: object) -> None:
        os.close(held)
        threading.Thread(target=_exit_with_parent, args=(watched,), daemon=True).start()
        atexit.register(site.start_jobs())

    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": _THREADS,
        "worker_connections": _MOST_CONNECTIONS,
        "keepalive": 75,
        "graceful_timeout": 10,
        "loglevel": "warning",
        "control_socket_disable": True,
        "post_fork": start_worker,
        # A worker touches a file there at every request, which on a busy disk can block.
        "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
    }

    class _Gunicorn(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in settings.keys() & self.cfg.settings.keys():
                self.cfg.set(name, settings[name])

        def load(self) -> Flask:
            return app

    _Gunicorn().run()

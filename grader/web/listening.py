"""Taking a port. This loads nothing heavy, so the address is known at once and early requests just wait."""

import errno
import socket

from grader.errors import InputError


def listen(host: str, port: int) -> socket.socket:
    """Takes the port. Waitress's own sockets may share one on Windows, where a clash would go unnoticed."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is already in use, perhaps by another 'grader serve' or 'grader host'. "
                f"Stop that program, or choose another port: '--port {port % 65535 + 1}'."
            ) from None
        if code == errno.EACCES:
            raise InputError(f"You may not use port {port}. Choose one above 1024 with '--port'.") from None
        raise InputError(
            f"Cannot listen on '{host}'. Give '--host' an address of this computer, or 0.0.0.0 for all."
        ) from None


def address_of(listener: socket.socket) -> str:
    """The URL at which a browser reaches the socket."""
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"

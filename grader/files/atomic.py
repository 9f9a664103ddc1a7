"""Writing a file so that a reader, or an interrupted run, sees the old one or the new one whole."""

import os
from pathlib import Path


def write_atomically(path: Path, data: bytes | str) -> None:
    """Writes the file whole or not at all, making missing folders. Text is UTF-8, with its line ends kept."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:80]}.{os.urandom(6).hex()}.part")
    try:
        draft.write_bytes(data.encode("utf-8", "replace") if isinstance(data, str) else data)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)

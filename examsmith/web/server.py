"""Listening on this computer only, and saying where."""

import errno
import logging
import secrets
import socket
import threading
import webbrowser
from dataclasses import dataclass
from pathlib import Path

from waitress.server import BaseWSGIServer, create_server

from examsmith.web.app import create_app
from examsmith.web.guards import HOST, MAX_UPLOAD_BYTES, Gate
from generator.editing.workspace import Workspace
from generator.storage.publishing import unwritable
from question_bank.errors import InputError

USUAL_PORT = 8642
_HIGHEST_PORT = 65535


@dataclass(frozen=True)
class Server:
    """`address` holds the token."""

    address: str
    workspace: Workspace
    waitress: BaseWSGIServer


def _listening(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= _HIGHEST_PORT:
        raise InputError(f"--port must be from 1 to {_HIGHEST_PORT}, or 0 for any free port.")
    try:
        return socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        why = "is busy" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise InputError(f"port {port} {why}. Choose another, or leave --port out.") from None


def open_server(folder: Path, port: int | None) -> Server:
    if folder.is_file():
        raise InputError("this is a file. Name the folder that holds it.", file=folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(error, folder) from None
    listener, workspace = _listening(port), Workspace(folder.resolve())
    gate = Gate(listener.getsockname()[1], secrets.token_urlsafe(24))
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    waitress = create_server(
        create_app(workspace, gate),
        sockets=[listener],
        threads=8,
        ident="Examsmith",
        # Up to here, the app itself refuses an upload, in its own words.
        max_request_body_size=5 * MAX_UPLOAD_BYTES,
    )
    assert isinstance(waitress, BaseWSGIServer)
    return Server(f"http://{HOST}:{gate.port}/?token={gate.token}", workspace, waitress)


def run_server(folder: Path, port: int | None, *, browser: bool) -> None:
    server = open_server(folder, port)
    print(
        f"Examsmith is working in {server.workspace.root}\n"
        f"Open {server.address}\n"
        "Keep that address to yourself, and this window open. Press Ctrl+C to stop.",
        flush=True,
    )
    if browser:
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    try:
        server.waitress.run()
    finally:
        server.waitress.close()

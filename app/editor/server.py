"""The editor's web server. It listens on loopback, and answers only requests with its token and its own Host."""

import logging
import secrets
import socket
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, jsonify, request, send_from_directory
from werkzeug.exceptions import HTTPException
from werkzeug.serving import WSGIRequestHandler, make_server

from ...drawings.errors import InputError
from .pictures import Picture, pdf_part
from .session import Session

LOOPBACK = "127.0.0.1"
STATIC = Path(__file__).with_name("static")
# Named here, as a system's own table may have scripts down as plain text.
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
    " base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
# A figure is only ever shown as an image. Should it be opened by itself, it still runs nothing and fetches nothing.
FIGURE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"
HEADERS = {
    "Content-Security-Policy": PAGE_POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Handler(WSGIRequestHandler):
    disable_nagle_algorithm = True

    def log(self, *_: Any) -> None:
        """A log of requests would repeat the token, and bury the address."""


class Server:
    def __init__(self, session: Session, port: int = 0) -> None:
        try:
            listener = socket.create_server((LOOPBACK, port))
        except OSError:
            raise InputError(f"port {port}: it is in use or not allowed; without --port a free one is taken") from None
        with listener:
            port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
            app = _application(session, token, {f"{name}:{port}" for name in (LOOPBACK, "localhost")})
            self.http = make_server(LOOPBACK, port, app, threaded=True, request_handler=_Handler, fd=listener.fileno())
        self.address = f"http://{LOOPBACK}:{port}/{token}/"


def _application(session: Session, token: str, hosts: set[str]) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 10_000

    @app.before_request
    def admit() -> None:
        """The Host keeps out a site whose name has been pointed at loopback, and the token everybody else."""
        given, origin = request.path.split("/")[1], request.headers.get("Origin")
        at_home = request.headers.get("Host") in hosts and origin in (None, *(f"http://{host}" for host in hosts))
        if not (at_home and secrets.compare_digest(given.encode(), token.encode())):
            abort(403, "open the address that edgecasing edit printed")

    @app.after_request
    def guard(response: Response) -> Response:
        for name, value in HEADERS.items():
            response.headers.setdefault(name, value)
        return response

    @app.get(f"/{token}/")
    @app.get(f"/{token}/<name>")
    def page(name: str = "index.html") -> Response:
        return send_from_directory(STATIC, name, mimetype=TYPES.get(Path(name).suffix))

    @app.get(f"/{token}/picture/<int:number>")
    def picture(number: int) -> Response:
        return image(session.pictures.get(number) or abort(404, "that picture is no longer kept"))

    @app.get(f"/{token}/thumbnail/<figure>")
    def thumbnail(figure: str) -> Response:
        return image(session.thumbnail(figure))

    def image(shown: Picture) -> Response:
        if shown.pdf_page is None:
            return Response(shown.data, mimetype=TYPES[".svg"], headers={"Content-Security-Policy": FIGURE_POLICY})
        left, top, right, bottom = (request.args.get(side, -1.0, float) for side in ("left", "top", "right", "bottom"))
        width, height = (request.args.get(side, 0, int) for side in ("width", "height"))
        return Response(pdf_part(shown, (left, top, right, bottom), width, height), mimetype="image/bmp")

    @app.get(f"/{token}/progress")
    def progress() -> Response:
        return jsonify({"words": session.progress.words})

    @app.post(f"/{token}/stop")
    def stop() -> Response:
        session.stop()
        return jsonify({})

    @app.post(f"/{token}/survey")
    def survey() -> Response:
        session.survey()
        return jsonify({})

    @app.post(f"/{token}/settle")
    def settle() -> Response:
        session.settle()
        return jsonify({})

    @app.post(f"/{token}/do/<action>")
    def act(action: str) -> Response:
        if not isinstance(body := request.get_json(), dict):
            abort(400, "expected a JSON object")
        return jsonify(session.act(action, body))

    @app.errorhandler(Exception)
    def refuse(error: Exception) -> tuple[Response, int]:
        if isinstance(error, HTTPException):
            return jsonify(error=error.description), error.code or 400
        if isinstance(error, InputError):
            return jsonify(error=str(error)), 400
        logging.getLogger(__name__).error("the editor could not do what was asked", exc_info=error)
        return jsonify(error="that failed, and nothing was changed; the terminal has the details"), 500

    return app

"""The editor's server turns away whoever lacks its token or its Host, and loses no work to a bad request."""

import json
import socket
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from folders import FIXTURES

from edgecasing import InputError
from edgecasing.app.editor.command import command_for
from edgecasing.app.editor.server import Server
from edgecasing.app.editor.session import Session

JSON = {"Content-Type": "application/json"}


@contextmanager
def serving(source, output, **given):
    """An editor in this process: its session and its address."""
    session = Session(command_for(str(source), output, None, given))
    server = Server(session)
    threading.Thread(target=server.http.serve_forever, args=[0.01], daemon=True).start()
    try:
        yield session, server.address
    finally:
        server.http.shutdown()
        session.close()


@pytest.fixture
def editor(tmp_path):
    with serving(FIXTURES / "finished/lattice.pdf", tmp_path / "out.pdf") as served:
        yield served


def ask(address, path, body=None, **headers):
    """A GET, or a POST of `body`. A path that starts with / replaces the token."""
    url = urlsplit(address)
    with closing(HTTPConnection(url.netloc)) as connection:
        target = path if path.startswith("/") else url.path + path
        connection.request("GET" if body is None else "POST", target, body, JSON | headers)
        response = connection.getresponse()
        return response.status, response.read()


def test_a_missing_or_wrong_token_gets_nowhere(editor, tmp_path):
    _, address = editor
    token = urlsplit(address).path.strip("/")
    assert ask(address, "")[0] == ask(address, "editor.js")[0] == 200 and len(token) >= 32
    for start in ("", f"/{token[:-1]}", f"/{token}x", "/%C3%A9"):
        for path, body in (("/", None), ("/editor.js", None), ("/picture/1", None), ("/do/save", "{}")):
            status, answer = ask(address, start + path, body)
            assert status == 403 and token.encode() not in answer
    assert not list(tmp_path.iterdir())


def test_a_wrong_host_or_origin_gets_nowhere(editor, tmp_path):
    _, address = editor
    port = urlsplit(address).port
    for headers in (
        {"Host": f"other.test:{port}"},
        {"Host": "127.0.0.1"},
        {"Host": ""},
        {"Origin": "http://other.test"},
    ):
        assert ask(address, "", **headers)[0] == ask(address, "do/save", "{}", **headers)[0] == 403
    assert not list(tmp_path.iterdir())


def test_it_listens_on_loopback_and_says_when_a_port_is_taken(editor):
    session, _ = editor
    server = Server(session)
    assert server.http.socket.getsockname()[0] == "127.0.0.1"
    server.http.server_close()
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="it is in use"):
        Server(session, taken.getsockname()[1])


def test_it_writes_only_the_two_files_named_at_the_start(editor, tmp_path):
    elsewhere = str(tmp_path / "other.pdf")
    assert ask(editor[1], "do/save", json.dumps({"output": elsewhere, "pins": elsewhere}))[0] == 200
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.pdf", "out.pins.json"]


def test_a_bad_request_gets_an_error_and_loses_no_work(editor):
    session, address = editor
    assert ask(address, "do/flip", '{"crossing": 1}')[0] == 200
    draft = session.draft
    bad = [
        *(("do/flip", body) for body in ("", "{", "[]", "{}", '{"crossing": -1}', '{"crossing": [1]}', " " * 20_000)),
        ("do/flip", '{"crossing": 1, "subject": 7}'),
        ("do/pin", '{"crossing": 1e99}'),
        ("do/optimise", '{"objective": null}'),
        ("do/optimise", '{"model": {}}'),
        ("do/compare", '{"objective": 3}'),
        ("do/stroke", '{"stroke": true}'),
        ("do/open", '{"figure": "2.1"}'),
        ("do/open", '{"figure": 1.1}'),
        ("do/fate", '{"cased": "no"}'),
        ("thumbnail/2", None),
        ("do/swap", "{}"),
        ("do/nothing", "{}"),
        ("do/save", None),
        ("picture/99", None),
        ("picture/1", None),
        ("picture/1?left=0&top=0&right=nan&bottom=1&width=9&height=9", None),
        ("picture/1?left=0&top=0&right=1e-30&bottom=1&width=9&height=9", None),
        ("picture/1?left=0&top=0&right=1&bottom=1&width=99999&height=99999", None),
        ("../server.py", None),
        ("..%2Fserver.py", None),
    ]
    for path, body in bad:
        status, answer = ask(address, path, body)
        assert 400 <= status < 500 and json.loads(answer)["error"], (path, body)
    assert session.draft is draft and draft.pinned == {1}

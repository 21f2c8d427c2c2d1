"""The most memory that a real server takes over a stranger's long request. It reads the peak from Linux's /proc."""

import re
import tempfile
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

from tests.benchmarks.measure import Ratio
from tests.site.commands import Site

FORM = "application/x-www-form-urlencoded"
# Escapes in a form, and small objects in JSON, take the most memory to parse.
REQUESTS = [
    ("A signed-out form of 5.6 MB", "/accounts/sign-in/", FORM, b"name=" + b"%41" * 1_870_000, 413, 1.1),
    (
        "JSON of 5 MB with no token",
        "/api/v1/check",
        "application/json",
        b"[" + b"{}," * 1_700_000 + rb'"\u0000"]',
        401,
        1.1,
    ),
    ("A signed-out form just within 2 MB", "/accounts/sign-in/", FORM, b"name=" + b"%41" * 699_000, 403, 1.25),
]


def benchmarks():
    with tempfile.TemporaryDirectory() as folder, Site(Path(folder, "home")).serving() as server:

        def peak_after(path, content_type, body, status):
            process = Path("/proc", str(server.process.pid))
            (process / "clear_refs").write_text("5")
            connection = HTTPConnection(urlsplit(server.url).netloc)
            connection.request("POST", path, body, {"Content-Type": content_type})
            assert connection.getresponse().status == status
            connection.close()
            return int(re.search(r"VmHWM:\s*(\d+)", (process / "status").read_text())[1]) / 1024

        floor = peak_after("/accounts/sign-in/", FORM, b"name=A", 403)
        for name, *request, at_most in REQUESTS:
            yield Ratio(
                f"{name}: the server's memory", "a form of one field", peak_after(*request), floor, at_most, "MB"
            )

"""Runs the examples of docs/python.md and docs/api.md as they are written."""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

DOCS = Path(__file__).parents[2] / "docs"


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```$", (DOCS / page).read_text("utf-8"), re.MULTILINE | re.DOTALL)


def examples(language):
    """Each with the output that is shown after it, if any is."""
    pairs = pairwise([*blocks("api.md"), ("", "")])
    return [
        (code, shown if after in ("json", "text") else "") for (kind, code), (after, shown) in pairs if kind == language
    ]


def shortened(answer, shown):
    """The answer with only the keys that the page shows, rounded as it rounds."""
    if isinstance(shown, dict):
        return {key: shortened(answer[key], value) for key, value in shown.items()}
    if isinstance(shown, list):
        return [shortened(*pair) for pair in zip(answer, shown, strict=True)]
    return round(answer, 1) if isinstance(shown, float) else answer


@pytest.fixture
def run(live_server, api, tmp_path):
    def output_of(*command):
        environment = os.environ | {"SITE": live_server.url, "TOKEN": api.token, "no_proxy": "*"}
        done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return output_of


def test_the_python_page():
    session = "\n".join(code for _, code in blocks("python.md"))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "python.md", None, 0))
    assert (outcome.failed, outcome.attempted) == (0, session.count(">>> "))


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("sh")), reason="curl or sh is not on the PATH.")
@pytest.mark.parametrize(("code", "shown"), examples("sh"), ids=lambda text: "".join(re.findall(r"v1/([\w/]+)", text)))
def test_a_curl_example(run, tmp_path, code, shown):
    output = run("sh", "-c", code)
    if shown:
        assert shortened(json.loads(output), json.loads(shown)) == json.loads(shown)
    else:
        assert (tmp_path / "P1.pdf").read_bytes().startswith(b"%PDF")


def test_the_register_script(run, tmp_path):
    ((code, shown),) = examples("python")
    assert run(sys.executable, "-c", code) == shown
    assert (tmp_path / "A1.pdf").read_bytes().startswith(b"%PDF")


def test_the_table_of_routes_is_that_of_the_document(api):
    listed = re.findall(r"^\| `([A-Z]+) (/\S+)` \|", (DOCS / "api.md").read_text("utf-8"), re.MULTILINE)
    paths = api.json("GET", "/openapi.json")["paths"]
    assert {(method.lower(), f"/api/v1{route}") for method, route in listed} == {
        (method, path) for path, operations in paths.items() for method in operations
    }

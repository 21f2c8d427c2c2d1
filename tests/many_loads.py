"""A plate with many load cases, and a browser's ways of sending it to a real server."""

from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from calculator.designing.wizard.design import typed_from_case
from calculator.engine import CHOSEN
from tests.benchmarks.plates import PLATE, random_loads


def plate_with(count):
    return PLATE | {"loads": random_loads(count)}


def wizard_form(count):
    return typed_from_case(plate_with(count)) | {"step": "all"}


def select_form(count):
    typed = typed_from_case(plate_with(count))
    return {name: text for name, text in typed.items() if name not in CHOSEN} | {"source": "select"}


def send(engineer, path, form=None, **headers):
    """The connection, before its answer is read. Closing it is what a browser does when it abandons a request."""
    cookies = {cookie.name: cookie.value for cookie in engineer.browser.cookies}
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in cookies.items())
    if form is not None:
        headers |= {"Content-Type": "application/x-www-form-urlencoded", "X-CSRFToken": cookies["csrftoken"]}
    connection = HTTPConnection(urlsplit(engineer.browser.url).netloc, timeout=300)
    body = form if isinstance(form, str | None) else urlencode(form)
    connection.request("GET" if form is None else "POST", path, body, headers)
    return connection


def read_until(response, marker):
    """As much of an answer as has arrived when it first holds these bytes."""
    arrived = b""
    while marker not in arrived:
        part = response.read1()
        assert part, f"It ended without {marker!r}."
        arrived += part
    return arrived

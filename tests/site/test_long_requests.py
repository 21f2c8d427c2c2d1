"""Requests that calculate for long, on a real server. Its log says which were answered and which were dropped."""

import os
import signal
from contextlib import closing
from http.client import IncompleteRead
from pathlib import Path

import pytest

from tests.many_loads import read_until, select_form, send, wizard_form
from tests.site.commands import Site, wait_until
from tests.site.crowd import Engineer, hire

pytestmark = pytest.mark.slow

AN_OPTION = b'aria-label="Use '


@pytest.fixture
def serving(site_on_each_database):
    site: Site = site_on_each_database
    site.environment["ANCHORSITE_LOG_LEVEL"] = "info"
    sessions = hire(site, 2)
    with site.serving() as server:
        engineers = [Engineer(server, session) for session in sessions]
        for engineer in engineers:
            engineer.open_design()
        yield server, *engineers


def helpers_of(server):
    """The server's children that run at a helper's priority and have loaded no printer."""
    found = []
    for listed in Path(f"/proc/{server.process.pid}/task").glob("*/children"):
        for child in map(int, listed.read_text().split()):
            is_nicer = os.getpriority(os.PRIO_PROCESS, child) > os.getpriority(os.PRIO_PROCESS, server.process.pid)
            if is_nicer and "pango" not in Path(f"/proc/{child}/maps").read_text():
                found.append(child)
    return found


def test_long_requests_are_answered_beside_each_other_or_dropped(serving):
    server, typist, colleague = serving
    assert "Governing" in typist.type(wizard_form(40))

    # A search that the browser has left is not finished.
    with closing(send(typist, "/select/", select_form(1000))) as search:
        assert b"option-list" not in read_until(search.getresponse(), AN_OPTION)
    wait_until(lambda: "POST /select/ dropped" in server.log.read_text())

    # Two searches take all of one person's helpers. Their updates wait, and only the page's last is ever begun.
    searches = [send(typist, "/select/", select_form(1000)) for _ in range(2)]
    answers = [search.getresponse() for search in searches]
    form = wizard_form(40) | {"branch": "one page"}
    earlier = send(typist, "/design/live/", form)
    assert "Governing" in colleague.type(wizard_form(40))
    later = send(typist, "/design/live/", form | {"depth": "135"})
    assert earlier.getresponse().status == 409
    for opened in (*answers, *searches):
        opened.close()
    assert "135" in later.getresponse().read().decode()
    assert server.log.read_text().count("POST /design/live/ 200") == 3
    assert "Traceback" not in server.log.read_text()
    earlier.close()
    later.close()


@pytest.mark.skipif(not Path("/proc/self/task").is_dir(), reason="It finds the helper through /proc.")
@pytest.mark.parametrize("site_on_each_database", ["sqlite"], indirect=True)
def test_a_killed_helper_breaks_off_its_answer_and_is_replaced(serving):
    server, typist, _ = serving
    with closing(send(typist, "/select/", select_form(1000))) as search:
        answer = search.getresponse()
        read_until(answer, AN_OPTION)
        for helper in helpers_of(server):
            os.kill(helper, signal.SIGKILL)
        with pytest.raises(IncompleteRead):
            answer.read()
    assert "Governing" in typist.type(wizard_form(40))

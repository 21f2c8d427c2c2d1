"""One person's big job beside another's small one, on a real server with each database that is installed."""

import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from statistics import median
from unittest.mock import patch
from urllib.parse import urlencode

from django.db import transaction
from django.test import Client

from anchorsite.accounts.models import Firm
from calculator.models import Project
from calculator.register.services import entries
from tests.benchmarks.measure import Ratio
from tests.many_loads import plate_with, read_until, select_form, send, wizard_form
from tests.people import make_user
from tests.postgres import find_programs, running_postgres
from tests.records import add
from tests.site.commands import Site
from tests.site.crowd import CASE, SHARED_ENTRY, Engineer, hire
from tests.web.wizard_client import Tab

_FURNISH = f"""
from anchorsite.accounts.models import User
from calculator.engine import read_case
from calculator.models import Project
from calculator.register.services.entries import EntryRow, save_entries
from tests.many_loads import plate_with
from tests.records import add
user = User.objects.first()
add(user, Project.objects.get(), plate_with(1000))
rows = [EntryRow(read_case({CASE} | dict(mark=f"M{{number}}", tension=5))) for number in range(1000)]
save_entries(user=user, project=Project.objects.create(firm=user.firm, name="Long"), rows=rows)
"""
SUBSTITUTES = "/entries/2/substitution/"
SCHEDULE = "/projects/2/documents/schedule.pdf"


def benchmarks():
    yield _lock_held_by_the_wizard()
    yield from _on_a_server("SQLite")
    if find_programs():
        with running_postgres() as postgres:
            yield from _on_a_server("PostgreSQL", DATABASE_URL=postgres.new_database())


def _on_a_server(database, **settings):
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder, "home"), **settings)
        sessions = hire(site, 3)
        site.script(_FURNISH)
        with site.serving() as server:
            small, *big = (Engineer(server, session) for session in sessions)
            for engineer in big:
                engineer.open_design()
            ratios = [
                _typing_beside_a_long_plate(small, big[0]),
                _first_answer("Select's first option", big[0], "/select/", select_form(1000), b'aria-label="Use '),
                _first_answer("The first substitute", big[0], SUBSTITUTES, None, b'aria-label="Reply on '),
                *_sheet_beside_schedules(small, big),
            ]
    for ratio in ratios:
        ratio.work += f", {database}"
        yield ratio


def _seconds(work, pause):
    time.sleep(pause)
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def _typing_beside_a_long_plate(small, big):
    form = small.open_design() | {"tension": 5}
    long_form = urlencode(wizard_form(1000))
    finished = threading.Event()

    def type_and_abandon():
        while not finished.is_set():
            with closing(send(big, "/design/live/", long_form, HX_Request="true")):
                time.sleep(0.2)

    def keystrokes():
        return median(_seconds(lambda: small.type(form), pause=0.05) for _ in range(80))

    big.type(wizard_form(1000))
    at_rest = keystrokes()
    with ThreadPoolExecutor(1) as pool:
        typing = pool.submit(type_and_abandon)
        try:
            beside = keystrokes()
        finally:
            finished.set()
        typing.result()
    return Ratio("Typing while a colleague types in 1,000 load cases", "an idle server", beside, at_rest, 3)


def _first_answer(work, engineer, path, form, marker):
    """A page's script has the inputs before it asks for select's search."""
    headers = {"HX_Request": "true"} if form else {}
    firsts, wholes = [], []
    for _ in range(2):
        started = time.perf_counter()
        with closing(send(engineer, path, form, **headers)) as connection:
            response = connection.getresponse()
            read_until(response, marker)
            firsts.append(time.perf_counter() - started)
            response.read()
            wholes.append(time.perf_counter() - started)
    return Ratio(f"{work} under 1,000 load cases", "the whole search", min(firsts), min(wholes), 0.1)


def _sheet_beside_schedules(small, big):
    def sheet():
        return _seconds(lambda: small.ask(f"{SHARED_ENTRY}revisions/1/sheet.pdf"), pause=0.3)

    def as_a_job(engineer):
        engineer.ask(f"{SCHEDULE}?progress=1")
        while "The PDF is ready" not in (page := engineer.ask(engineer.browser.address)):
            assert "Not made" not in page
            time.sleep(1)

    sheet()
    at_rest = median(sheet() for _ in range(7))
    for way, ask in (("as jobs", as_a_job), ("for programs", lambda engineer: engineer.ask(SCHEDULE))):
        with ThreadPoolExecutor(len(big)) as pool:
            schedules = [pool.submit(ask, engineer) for engineer in big]
            beside = []
            while not any(each.done() for each in schedules):
                beside.append(sheet())
            for each in schedules:
                each.result()
        yield Ratio(f"The slowest sheet beside two schedules of 1,000 marks, {way}", "idle", max(beside), at_rest, 3)


def _lock_held_by_the_wizard():
    user = make_user(Firm.objects.create(name="Colleagues"), "saver")
    entry = add(user, Project.objects.create(firm=user.firm, name="Long"), plate_with(1000))
    client = Client()
    client.force_login(user)
    lock_project = entries.lock_project
    held, whole = [], []

    def timed_lock(*arguments):
        started = time.perf_counter()
        transaction.on_commit(lambda: held.append(time.perf_counter() - started))
        return lock_project(*arguments)

    with patch.object(entries, "lock_project", timed_lock):
        for depth in (130, 135, 140):
            form = Tab(client, f"/entries/{entry.pk}/edit/?step=all").values | {"depth": depth, "go": "save"}
            whole.append(_seconds(lambda form=form: client.post("/design/submit/", form), pause=0))
    return Ratio(
        "The write lock in the wizard's save of 1,000 load cases", "the whole save", min(held), min(whole), 0.2
    )

"""Real workers, on a database of their own."""

import sqlite3
from contextlib import closing, contextmanager

import psycopg
import pytest

from tests.pdfs import pdf_pages
from tests.site.commands import Site, wait_until

QUEUE_PACKS = """
from anchorsite.prepare import prepare_site
prepare_site()
from anchorsite.accounts.models import Firm
from calculator.models import Project
from calculator.services.packs import request_pack
from tests.people import make_user
from tests.records import add
user = make_user(Firm.objects.create(name="Example Engineers"), "designer")
case = dict(product="maxima", size="M16", concrete_strength=32, member_thickness=250)
for _ in range({packs}):
    project = Project.objects.create(firm=user.firm, name="Example building")
    for _ in range({sheets}):
        add(user, project, case)
    request_pack(user=user, project=project, scope="current")
"""


@pytest.fixture(params=["sqlite", "postgres"])
def site(request, tmp_path):
    database = {"DATABASE_URL": request.getfixturevalue("postgres").new_database()} if request.param != "sqlite" else {}
    return Site(tmp_path / "home", PYTHONPATH=str(request.config.rootpath), **database)


def queue_packs(site, **counts):
    done = site.run("shell", "-c", QUEUE_PACKS.format(**counts))
    assert done.returncode == 0, done.stderr


def ask(site, statement):
    url = site.environment.get("DATABASE_URL")
    connection = psycopg.connect(url) if url else sqlite3.connect(site.home / "anchorsite.sqlite3", timeout=20)
    with closing(connection):
        rows = connection.execute(statement).fetchall()
        connection.commit()
    return rows


@contextmanager
def worker(site):
    process = site.start("worker", stdout=None, stderr=None)
    try:
        yield
    finally:
        process.kill()
        process.wait()


def test_a_pack_survives_a_killed_worker(site):
    queue_packs(site, packs=1, sheets=6)
    with worker(site):
        wait_until(lambda: ask(site, "SELECT id FROM calculator_pack WHERE sheets_done > 0"))
    # In place of waiting for the heartbeat to grow old.
    left = ask(site, "UPDATE calculator_pack SET heartbeat_at = '2020-01-01 00:00:00' RETURNING status, pdf")
    assert left == [("building", None)]
    with worker(site):
        wait_until(lambda: ask(site, "SELECT id FROM calculator_pack WHERE status IN ('ready', 'failed')"))
    [(attempt, pdf)] = ask(site, "SELECT attempt, pdf FROM calculator_pack")
    assert attempt == 2
    assert sum("Page 1 of" in page for page in pdf_pages(pdf)) == 6


@pytest.mark.parametrize("site", ["postgres"], indirect=True)
def test_two_workers_build_each_pack_once(site):
    queue_packs(site, packs=4, sheets=1)
    tasks = "SELECT status, worker_ids FROM django_tasks_database_dbtaskresult"
    with worker(site), worker(site):
        wait_until(lambda: all(status not in ("READY", "RUNNING") for status, _ in ask(site, tasks)))
    assert ask(site, "SELECT status, attempt FROM calculator_pack") == [("ready", 1)] * 4
    assert [(status, len(workers)) for status, workers in ask(site, tasks)] == [("SUCCESSFUL", 1)] * 4

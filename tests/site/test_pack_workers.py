"""Real workers, on a database of their own."""

from tests.pdfs import pdf_pages
from tests.site.commands import Site, wait_until

QUEUE_PACKS = """
from anchorsite.accounts.models import Firm
from calculator.models import Project
from calculator.documents.services.packs import request_pack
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


def queue_packs(site, **counts):
    site.script(QUEUE_PACKS.format(**counts))


def test_a_pack_survives_a_killed_worker(site_on_each_database):
    site = site_on_each_database
    queue_packs(site, packs=1, sheets=6)
    with site.working():
        wait_until(lambda: site.query("SELECT id FROM calculator_pack WHERE sheets_done > 0"))
    # In place of waiting for the heartbeat to grow old.
    left = site.query("UPDATE calculator_pack SET heartbeat_at = '2020-01-01 00:00:00' RETURNING status, pdf")
    assert left == [("building", None)]
    with site.working():
        wait_until(lambda: site.query("SELECT id FROM calculator_pack WHERE status IN ('ready', 'failed')"))
    [(attempt, pdf)] = site.query("SELECT attempt, pdf FROM calculator_pack")
    assert attempt == 2
    # Six sheets, the design basis and the schedule.
    assert sum("Page 1 of" in page for page in pdf_pages(pdf)) == 6 + 2


def test_two_workers_build_each_pack_once(tmp_path, postgres):
    site = Site(tmp_path / "home", DATABASE_URL=postgres.new_database())
    queue_packs(site, packs=4, sheets=1)
    tasks = "SELECT status, worker_ids FROM django_tasks_database_dbtaskresult"
    with site.working(), site.working():
        wait_until(lambda: all(status not in ("READY", "RUNNING") for status, _ in site.query(tasks)))
    assert site.query("SELECT status, attempt FROM calculator_pack") == [("ready", 1)] * 4
    assert [(status, len(workers)) for status, workers in site.query(tasks)] == [("SUCCESSFUL", 1)] * 4

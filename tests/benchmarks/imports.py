"""A large import on a real server, on each database: how long a colleague's save waits, and what it leaves on disk."""

import json
import tempfile
import time
from pathlib import Path

from anchorsite.environment import MAX_LOG_BYTES
from tests.benchmarks.measure import Ratio
from tests.benchmarks.schedules import schedule_of
from tests.postgres import find_programs, running_postgres
from tests.site.commands import Site
from tests.site.crowd import PROJECT, Engineer, hire
from tests.site.pages import press

ROWS = 10_000
SUPPORTS = 500
_JOBS_ENDED = "SELECT status, error FROM calculator_importjob WHERE finished_at IS NOT NULL ORDER BY id"
_PLAIN_SIZE = """
import json
from calculator.models import Revision
reports = Revision.objects.filter(entry__mark__startswith="A").values_list("result", flat=True)[:600]
print(sum(len(json.dumps(report)) for report in reports) / len(reports))
"""
_QUEUE_SUPPORTS = f"""
from anchorsite.accounts.models import User
from calculator.engine import read_case
from calculator.exchange.services.import_jobs import queue_supports
from calculator.exchange.services.support_entries import SupportPlan
from calculator.models import Project
from tests.plate_pages import LOADS, PLATE
plates = [read_case(PLATE | dict(mark=f"BP{{n}}", loads=LOADS["7"])) for n in range({SUPPORTS})]
plans = [SupportPlan(plate.mark, plate.mark, None, None, plate) for plate in plates]
queue_supports(user=User.objects.first(), project=Project.objects.get(), plans=plans, file_name="frame.txt")
"""


def benchmarks():
    with tempfile.TemporaryDirectory() as folder:
        yield from on_a_server(Site(Path(folder, "sqlite")), "SQLite")
        if find_programs():
            with running_postgres() as postgres:
                yield from on_a_server(Site(Path(folder, "pg"), DATABASE_URL=postgres.new_database()), "PostgreSQL")


def on_a_server(site, database):
    sessions = hire(site, 2)
    with site.serving() as server:
        importer, colleague = (Engineer(server, session) for session in sessions)
        form = colleague.open_design() | {"tension": 5}

        def beside(work, start):
            """The colleague saves in the same project, so that PostgreSQL's lock on it counts too."""
            ended = len(site.query(_JOBS_ENDED))
            start()
            began = time.perf_counter()
            longest = 0
            while len(jobs := site.query(_JOBS_ENDED)) == ended:
                sent = time.perf_counter()
                assert colleague.save(form | {"mark": f"Saved at {sent}"})
                longest = max(longest, time.perf_counter() - sent)
                time.sleep(0.1)
            assert jobs[-1] == ("saved", ""), jobs
            whole = time.perf_counter() - began
            return Ratio(f"The longest save beside {work}, on {database}", "That import", longest, whole, 0.2)

        def import_rows(content):
            importer.ask(f"{PROJECT}import/")
            page = importer.ask(f"{PROJECT}import/", {"pasted": content.decode()})
            address, values = press(page, importer.browser.address, f"Save {ROWS:,} entries")
            importer.ask(address, {name: "".join(value) for name, value in values.items()})

        before = stored_bytes(site)
        yield beside(f"an import of {ROWS:,} new rows", lambda: import_rows(schedule_of(ROWS)))
        if database == "SQLite":
            [(entries,)] = site.query("SELECT COUNT(*) - 1 FROM calculator_entry")
            size = (stored_bytes(site) - before) / entries
            plain = json.loads(site.script(_PLAIN_SIZE))
            yield Ratio("An entry on disk, with its history", "Its report as JSON", size / 1e3, plain / 1e3, 0.5, "kB")
        changed = schedule_of(ROWS).replace(b"\tGrid ", b"\tLine ")
        yield beside(f"an import of {ROWS:,} changed rows", lambda: import_rows(changed))
        yield beside(f"the reactions of {SUPPORTS} supports", lambda: site.script(_QUEUE_SUPPORTS))
        if database == "SQLite":
            # The worker looks at the log every five seconds.
            time.sleep(6)
            log = (site.home / "anchorsite.sqlite3-wal").stat().st_size
            yield Ratio("The write-ahead log after them", "Its limit", log / 2**20, MAX_LOG_BYTES / 2**20, 1, "MB")


def stored_bytes(site):
    if "DATABASE_URL" in site.environment:
        return 0
    return site.query("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")[0][0]

"""Importing and exporting grow in step with the number of rows, and calc's memory stays within its limit."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from anchorsite.accounts.models import Firm
from calculator.exchange.services import exporting, importing
from calculator.models import Project
from catalogue.store import shipped_catalogue
from tests.benchmarks.measure import Ratio, best_times
from tests.expected import DATA
from tests.people import make_user


def schedule_of(count):
    """The sample schedule over and over, each row with a mark, a location and a shear of its own."""
    header, *rows = (DATA / "files" / "schedules" / "pasted.txt").read_text("utf-8").splitlines()
    cells = [row.split("\t") for row in rows]
    lines = ("\t".join([f"A{n}", f"Grid {n}", *cells[n % 6][2:-1], f"{n / 1e5:.5f}"]) for n in range(count))
    return "\n".join([header, *lines]).encode()


def ten_times(export, project):
    for _ in range(10):
        export(project)


def benchmarks():
    user = make_user(Firm.objects.create(name="Schedules"), "importer")
    projects = {}

    def import_rows(count, content):
        projects[count] = project = Project.objects.create(firm=user.firm, name="Imported")
        upload = importing.start_import(user=user, project=project, name="schedule.txt", content=content)
        seen = importing.preview_import(project, upload, shipped_catalogue()).digest
        assert importing.finish_import(user=user, project=project, upload=upload, seen=seen).created == count

    jobs = (partial(import_rows, count, schedule_of(count)) for count in (10_000, 1000))
    yield Ratio("Importing 10,000 rows, with the preview", "1,000 rows", *best_times(*jobs, rounds=2), 11)
    for kind, export in (("XLSX", exporting.register_xlsx), ("CSV", exporting.register_csv)):
        # Ten short exports in a row, so that both timings are as long and a busy machine disturbs them alike.
        long, ten_short = best_times(partial(export, projects[10_000]), partial(ten_times, export, projects[1000]))
        yield Ratio(f"Exporting 10,000 rows as {kind}", "1,000 rows", long, ten_short / 10, 11)
    if sys.platform == "linux":
        yield Ratio("Memory of calc --json on 100,000 rows", "The limit", calc_megabytes(100_000), 500, 1, "MB")


def calc_megabytes(count):
    """The process reports its own peak: the figure that its parent is given starts from the parent's size."""
    program = (
        "import atexit, sys; from anchorsite.cli import main; "
        "atexit.register(lambda: print(open('/proc/self/status').read(), file=sys.stderr)); main()"
    )
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as out:
        (file := Path(folder, "schedule.txt")).write_bytes(schedule_of(count))
        settings = os.environ | {"ANCHORSITE_HOME": folder, "DJANGO_SETTINGS_MODULE": "anchorsite.settings"}
        command = [sys.executable, "-c", program, "calc", file, "--json"]
        status = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, text=True, env=settings).stderr
        out.seek(0)
        assert sum(1 for _ in out) == count + 2
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024

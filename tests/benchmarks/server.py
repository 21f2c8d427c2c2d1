"""Typing on a real server while its printers are busy, against the same server at rest."""

import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import Ratio
from tests.site.commands import Site
from tests.site.crowd import SHARED_ENTRY, Engineer, hire

DOWNLOADS = 20


def benchmarks():
    with tempfile.TemporaryDirectory() as folder:
        site, sheet = Site(Path(folder, "home")), f"{SHARED_ENTRY}revisions/1/sheet.pdf"
        [session] = hire(site, 1)
        with site.serving() as server, ThreadPoolExecutor(DOWNLOADS) as pool:
            typist = Engineer(server, session)
            form = typist.open_design() | {"tension": 5}

            def download(count):
                return [pool.submit(Engineer(server, session).ask, sheet) for _ in range(count)]

            def keystroke():
                time.sleep(0.05)
                started = time.perf_counter()
                typist.type(form)
                return time.perf_counter() - started

            for warming in download(4):
                warming.result()
            at_rest = [keystroke() for _ in range(40)]
            downloads, beside_pdfs = download(DOWNLOADS), []
            while not all(each.done() for each in downloads):
                beside_pdfs.append(keystroke())
    yield Ratio(f"Typing while {DOWNLOADS} PDFs are made", "an idle server", median(beside_pdfs), median(at_rest), 3)

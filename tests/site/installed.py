"""``python -m tests.site.installed PROGRAM`` tries an installed ``anchorsite`` from outside the checkout."""

import json
import sys
import tempfile
from pathlib import Path

from tests.expected import expected_cases
from tests.site.commands import Site


def try_installed(program, folder):
    site = Site(folder / "home", program=[program])
    passing = next(line["case"] for line in expected_cases("reo502-xtrem") if line["expected"]["verdict"] == "pass")
    (folder / "case.json").write_text(json.dumps(passing))
    calc = site.run("calc", "case.json", "--json", "--pdf", "sheet.pdf")
    assert (calc.returncode, calc.stderr) == (0, ""), calc.stderr
    assert json.loads(calc.stdout)[0]["verdict"] == "pass"
    assert (folder / "sheet.pdf").read_bytes().startswith(b"%PDF")

    with site.serving() as server:
        status, page = server.set_up_firm()
        assert (status, "Sign out" in page) == (200, True), page
        for path in ("/health", "/static/css/site.css", "/catalogue/"):
            assert server.ask(path)[0] == 200, path
    assert server.log.read_text().endswith("Press Ctrl+C to stop it.\n"), server.log.read_text()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        try_installed(sys.argv[1], Path(scratch))
    print(f"{sys.argv[1]} calculates, prints and serves.")

"""The web page, the command line, the API and Python give one answer for one case."""

import json
from uuid import uuid4

import pytest
from django.urls import reverse

import anchorsite
from calculator.designing.wizard.design import typed_from_case
from calculator.engine import ratio
from tests.engine.test_starter_bars import BAR
from tests.expected import expected_cases
from tests.site.commands import Site

pytestmark = pytest.mark.slow

# One product of each family, and plates.
SOURCES = ("reo502-xtrem", "reo502-sa", "maxima", "reo502-rebar", "plate")


@pytest.fixture(scope="module")
def lines():
    """From each source, the first case with each verdict."""
    found = {}
    for source in SOURCES:
        for line in expected_cases(source):
            verdict = line["expected"]["verdict"]
            found.setdefault((source, verdict), line | {"case": line["case"] | {"mark": f"{source} {verdict}"}})
    starter_bars = {"case": BAR | {"mark": "Starter bars", "tension": 50}, "expected": {"verdict": "pass"}}
    return [*found.values(), starter_bars]


def run(tmp_path, command, text, *options):
    (tmp_path / "cases.json").write_text(text, "utf-8")
    done = Site(tmp_path / "home").run(command, "cases.json", "--json", *options)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)


def test_every_way_in_gives_the_same_result(api, signed_in, project, lines, tmp_path):
    cases = [line["case"] for line in lines]
    reports = api.json("POST", "/check?working=true", cases)
    assert [report["verdict"] for report in reports] == [line["expected"]["verdict"] for line in lines]
    assert run(tmp_path, "calc", json.dumps(cases), "--working") == reports
    assert [anchorsite.check(case, working=True) for case in cases] == reports
    for case, report in zip(cases, reports, strict=True):
        form = typed_from_case(case) | {"step": "all", "project": project.pk}
        live = signed_in.post(reverse("design_live"), form)
        assert json.loads(json.dumps(live.context["report"])) == report
        if report["verdict"] != "refused":
            shown = live.text.split('<div id="results"')[0]
            assert f"verdict-{report['verdict']}" in shown
            assert ratio(report["peak_utilisation"]) in shown
        signed_in.post(reverse("design_submit"), form | {"go": "save", "draft": uuid4(), "version": 0})
        saved = project.entries.get(mark=case["mark"])
        assert api.json("GET", f"/entries/{saved.pk}")["result"] == report


def test_bad_cases_are_refused_alike_by_the_command_line_and_the_api(api, passing_case, tmp_path):
    members = ['"location": "Roof"', '"egde": 50', '"edge": NaN', '"shear": 1', '"quantity": 0', '"loads": 3']
    text = f"[{', '.join(f'{json.dumps(passing_case)[:-1]}, {member}}}' for member in members)}, null]"
    results = api.json("POST", "/check", text)
    assert [result["verdict"] for result in results] == ["pass", *["refused"] * 6]
    assert run(tmp_path, "calc", text) == results


def test_every_way_in_selects_the_same(api, lines, tmp_path):
    passing = [line["case"] for line in lines if line["expected"]["verdict"] == "pass"]
    cases = [case | {"depth": None, "size": None} for case in passing]
    cases.append(cases[0] | {"product": None, "steel": None, "country": "AU"})
    selections = api.json("POST", "/select", cases)
    assert all(selection["options"] for selection in selections)
    assert run(tmp_path, "select", json.dumps(cases)) == selections == [anchorsite.select(case) for case in cases]

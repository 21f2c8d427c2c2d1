"""An empty cell means the same at every import, and an export leaves nothing to a project's defaults."""

import csv
import io
import json

import pytest
from django.urls import reverse

from calculator.engine.core.checking import read_case
from calculator.models import Project
from calculator.register.services.entries import EntryRow, save_entries, save_entry
from tests.expected import DATA, expected_cases
from tests.files.previews import send, upload
from tests.files.samples import HEADER, MORE_SCHEDULES, REACTIONS, ROW, text_of

pytestmark = pytest.mark.slow

HANGERS = {"sustained": True, "max_temperature": 60, "hole": "wet", "concrete_strength": 25}
EVERY_DEFAULT = HANGERS | {
    **{"product": "reo502-xtrem", "steel": "8.8", "finish": "galvanised"},
    **{"cracked": True, "member_thickness": 400},
}
PLATE = json.loads((REACTIONS / "plate.json").read_bytes()) | {"loads": [{"name": "Wu", "N": 20}]}


def set_defaults(project, defaults):
    project.defaults = defaults
    project.save()


def exported(client, project, kind="csv"):
    return client.get(reverse(f"export_{kind}", args=[project.pk])).content


def edited(content, changes):
    (row,) = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    text = io.StringIO()
    csv.writer(text).writerows([row.keys(), (row | changes).values()])
    return text.getvalue().encode()


def results(project):
    keys = ("verdict", "peak_utilisation", "fixing", "cautions", "specification", "problems")
    reports = project.entries.values_list("mark", "current__result")
    return {mark: [report[key] for key in keys] for mark, report in reports}


def test_a_blank_is_the_projects_default_at_the_second_import_too(signed_in, project):
    set_defaults(project, HANGERS)
    for name, verdict, used in (("first", "pass", 0.96), ("second", "fail", 1.04)):
        page = upload(signed_in, project, (MORE_SCHEDULES / f"defaults-{name}.xlsx").read_bytes())
        assert "highest service temperature 60 °C" in page.text
        send(page)
        hanger = project.entries.get(mark="H1")
        assert (hanger.verdict, hanger.peak_utilisation) == (verdict, pytest.approx(used, abs=0.01))


def test_the_same_file_twice_changes_nothing(signed_in, project):
    set_defaults(project, HANGERS)
    content = (MORE_SCHEDULES / "defaults-first.xlsx").read_bytes()
    send(upload(signed_in, project, content))
    assert upload(signed_in, project, content).context["plan"].outcomes == {"unchanged": 2}


def test_a_blank_quantity_is_one_row_at_the_second_import_too(signed_in, project):
    header = [*HEADER, "anchors", "spacing", "Qty"]
    send(upload(signed_in, project, text_of(header, [*ROW, 4, 200, 80])))
    page = upload(signed_in, project, text_of(header, [*ROW, 4, 200, ""]))
    assert "Quantity: 80 → <b>4" in page.text


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_gives_the_same_results_under_other_defaults(signed_in, project, designer, passing_case, kind):
    cases = [PLATE, PLATE | {"steel": "316"}, passing_case | {"steel": "316"}, {"size": "M16", "tension": 5}]
    for file in sorted((DATA / "cases").glob("*.jsonl")):
        for line in expected_cases(file.stem)[:2]:
            optional = ("steel", "finish", "depth", "hole", "max_temperature", "sustained")
            bare = {name: value for name, value in line["case"].items() if name not in optional}
            cases += [line["case"], bare, bare | {"cracked": None}]
    rows = [EntryRow(read_case(case | {"mark": f"A{number}"})) for number, case in enumerate(cases)]
    save_entries(user=designer, project=project, rows=[row for row in rows if not row.case.problems])
    set_defaults(project, EVERY_DEFAULT)
    content = exported(signed_in, project, kind)
    assert list(upload(signed_in, project, content).context["plan"].outcomes) == ["unchanged"]

    other = Project.objects.create(firm=project.firm, name="Other", defaults=EVERY_DEFAULT)
    send(upload(signed_in, other, content), with_refused="on")
    assert results(other) == results(project)


def test_an_edited_export_changes_only_what_was_edited(signed_in, project, designer, passing_case):
    save_entry(user=designer, project=project, case=read_case(passing_case))
    content = exported(signed_in, project)
    assert b",Dry," in content.title()
    changes = {"Tension per anchor (kN)": 11, "Hole condition": "wet"}
    (row,) = upload(signed_in, project, edited(content, changes)).context["plan"].rows
    assert row.changes().keys() == {"tension", "hole"}


def test_an_exported_depth_holds_when_the_size_is_edited(signed_in, project, designer, passing_case):
    save_entry(user=designer, project=project, case=read_case(passing_case | {"depth": None}))
    (row,) = upload(signed_in, project, edited(exported(signed_in, project), {"Size": "M12"})).context["plan"].rows
    assert (row.entry.case.size, row.entry.case.depth) == ("M12", 125)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("warnings", [1, 30])
def test_the_source_of_a_plates_loads_survives_an_export(signed_in, project, designer, kind, warnings):
    source = {
        "file": "frame, rev “B”.txt",
        "program": "SPACE GASS",
        "up": "y",
        "force_unit": "kN",
        "moment_unit": "kNm",
    }
    source |= {"warnings": ["A - b = c. " * 150 + "End."] * warnings, "fingerprints": "0123abcd"}
    save_entry(user=designer, project=project, case=read_case(PLATE | {"load_sources": [source]}))
    content = exported(signed_in, project, kind)
    plan = upload(signed_in, project, content).context["plan"]
    assert (plan.outcomes, plan.unknown_columns) == ({"unchanged": 1}, [])

    other = Project.objects.create(firm=project.firm, name="Other")
    send(upload(signed_in, other, content))
    assert other.entries.get().current.case["load_sources"] == [source]
    page = upload(signed_in, other, text_of(["mark", "size", "depth"], [PLATE["mark"], PLATE["size"], 180]))
    assert "source of the loads frame, rev “B”.txt" in page.text

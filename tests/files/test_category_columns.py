"""The category, filled holes and method in schedules, under a project's defaults."""

import pytest
from django.urls import reverse

from calculator.files.headings import read_heading
from calculator.models import Project
from tests.files.previews import send, upload
from tests.firm_products import add_product
from tests.records import PLATE, add

pytestmark = pytest.mark.slow

C6 = "epcon-c6-plus-seismic"
ROW = {"size": "M16", "depth": 125, "concrete_strength": 32, "cracked": True, "member_thickness": 250, "shear": 5}


def imported(client, project, defaults, heading, *rows):
    project.defaults = defaults
    project.save()
    lines = [f"Mark,Product,{heading},Size,Depth,f'c,Cracked,Member thickness,Shear"]
    lines += [f"{row},M16,125,32,Y,250,5" for row in rows]
    send(upload(client, project, "\n".join(lines).encode()), with_refused="on")
    return {entry.mark: entry.current.case for entry in project.entries.all()}


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Seismic cat.", "seismic_category"),
        ("Seismic category (C1/C2)", "seismic_category"),
        ("Performance category", "seismic_category"),
        ("Gap filled?", "filled_holes"),
        ("Filled holes (Y/N)", "filled_holes"),
        ("Design method", "method"),
        ("Dense reo", "dense_reinforcement"),
    ],
)
def test_the_usual_headings_are_read(heading, field):
    assert read_heading(heading).field == field


def test_none_is_a_category_and_an_empty_cell_takes_the_default(signed_in, designer, project):
    add_product(designer)
    rows = ("A1,example-epoxy,None", "A2,example-epoxy,", "A3,example-epoxy,c1")
    cases = imported(signed_in, project, {"seismic_category": "C2"}, "Seismic", *rows)
    assert [cases[mark]["seismic_category"] for mark in ("A1", "A2", "A3")] == ["none", "C2", "C1"]


def test_a_default_fills_only_what_the_product_allows(signed_in, designer, project):
    add_product(designer)
    rows = (f"A1,{C6},", "A2,reo502-sa,", "A3,example-epoxy,", "A4,reo502-xtrem,sheet")
    cases = imported(signed_in, project, {"method": "lower", "seismic_category": "none"}, "Method", *rows)
    assert {mark: case.get("method") for mark, case in cases.items()} == {
        **{"A1": "lower", "A2": None, "A3": None, "A4": "sheet"}
    }
    assert not any("seismic_category" in case for case in cases.values())


@pytest.mark.parametrize("file_type", ["csv", "xlsx"])
def test_an_export_means_the_same_under_other_defaults_and_comes_back_unchanged(
    signed_in, designer, project, file_type
):
    add_product(designer)
    loads = [{"name": "Wind", "N": 30, "seismic": False, "sustained": 0.4}, {"name": "Eu", "N": 20, "Vx": 10}]
    cases = [
        *(ROW | {"product": slug} for slug in ("reo502-xtrem", C6, "reo502-sa", "example-epoxy")),
        ROW | {"product": "reo502-xtrem", "method": "lower", "dense_reinforcement": True, "tension": 20},
        ROW | {"product": "reo502-xtrem", "depth": 5},
        PLATE,
        PLATE | {"product": "example-epoxy", "seismic_category": "C1", "loads": loads},
    ]
    for number, case in enumerate(cases):
        add(designer, project, case | {"mark": f"A{number}"})
    content = signed_in.get(reverse(f"export_{file_type}", args=[project.pk])).content
    assert upload(signed_in, project, content).context["plan"].outcomes == {"unchanged": len(cases)}
    defaults = {"seismic_category": "C2", "filled_holes": True, "method": "standard"}
    other = Project.objects.create(firm=project.firm, name="Other", defaults=defaults)
    send(upload(signed_in, other, content), with_refused="on")
    results = ("mark", "verdict", "peak_utilisation", "warning_labels")
    assert sorted(other.entries.values_list(*results)) == sorted(project.entries.values_list(*results))

"""How a sheet's PDF is set: its length, its type, a whole first page, and no number lost."""

import io
import re
from html import unescape

import pytest
from django.utils.html import strip_tags
from pypdf import PdfReader

from calculator import engine
from calculator.printing.renderer import render
from calculator.register.services.checks import check_values
from calculator.register.services.sheets import case_document
from calculator.sheet.typesetting import number
from calculator.sheet.working import worked_steps
from catalogue.store import shipped_catalogue
from tests.keep_reports import kept, spread
from tests.pdfs import pdf_pages, pdf_text
from tests.plate_pages import LOADS, PLATE
from tests.situations import BARRIER, CROWDED_BARRIER, PLANT_BASE

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
ROW = {"product": "reo502-xtrem", "size": "M16", "concrete_strength": 32, "cracked": True, "member_thickness": 200}
ROW |= {"anchors": 3, "spacing": 200, "edge": 160, "tension": 6, "shear": 3, "shear_angle": 30}
BASE = PLATE | {"loads": LOADS["1"]}


def pdf_of(case):
    catalogue = shipped_catalogue()
    return render(case_document(check_values(case, catalogue), catalogue=catalogue))


def points_of(pdf, words):
    """The size of the type in which these words first stand."""
    sizes = []

    def note(text, page_matrix, text_matrix, font, size):
        if words in text:
            sizes.append(round(abs(size * page_matrix[0] * text_matrix[0]), 1))

    for page in PdfReader(io.BytesIO(pdf)).pages:
        page.extract_text(visitor_text=note)
    return sizes[0]


def working_text(report, *, linked=False):
    return unescape(
        strip_tags("".join(step["working"] for step in worked_steps(report, linked=linked)).replace("<t", " <t"))
    )


@pytest.mark.parametrize(
    ("case", "most_pages", "least_points"),
    [(ROW, 3, 7), (ROW | {"side_edge": 220}, 3, 6.6), (ROW | {"method": "standard"}, 3, 6.6), (BASE, 4, 7)],
    ids=["row", "row at a corner", "row by the standard", "plate"],
)
def test_a_sheet_is_short_in_type_as_large_as_release_0_1_0_had(case, most_pages, least_points):
    pdf = pdf_of(case)
    assert len(pdf_pages(pdf)) <= most_pages
    assert points_of(pdf, "Basic bond capacity") >= least_points


def test_page_one_has_demand_against_capacity():
    """Table 3a gives 123.9 kN for M20 in grade 8.8."""
    first = pdf_pages(pdf_of(PLATE | {"loads": [{"name": "Pull", "N": 80}, {"name": "Push", "Vx": 6}]}))[0]
    assert "Mode Demand Capacity Unit Utilisation Load case Steel tension 20.0 123.9 kN 0.17 Pull" in first
    assert re.search(r"Concrete edge shear 6.00 [\d.]+ kN [\d.]+ Push", first)


@pytest.mark.parametrize("case", [BARRIER, PLANT_BASE, CROWDED_BARRIER], ids=["barrier", "plant", "crowded"])
def test_a_situation_keeps_its_inputs_and_specification_on_page_one(case):
    first, second, *_ = pdf_pages(pdf_of(case))
    for words in ("Utilisation", "Plate width", "Dense reinforcement", "pecif"):
        assert words in first
    assert f"{first} {second}".count("LOADS ON THE PLATE") == 1


@pytest.mark.parametrize("linked", [False, True])
def test_the_compact_working_loses_no_number(linked):
    reports = [engine.report(check_values(case, shipped_catalogue())) for case in spread()]
    for report in reports + [engine.read_report(line["report"]) for line in kept("0.1.0")]:
        shown = set(re.findall(r"−?\d+(?:\.\d+)?", working_text(report, linked=linked).replace("(", " ")))
        lines = [line for section in report.get("working_by_mode", report["working"]) for line in section["lines"]]
        results = {number(line["value"]) for line in lines if line["kind"] != "limit"}
        assert {result for result in results if "e" not in result} <= shown, report["mark"]


def test_anchor_forces_are_a_table_under_one_formula():
    """A central 80 kN is 20 kN on each of four anchors."""
    report = engine.report(check_values(PLATE | {"loads": [{"name": "Pull", "N": 80}]}, shipped_catalogue()))
    text = " ".join(working_text(report).split())
    assert text.count("Es As max(") == 1
    assert "Anchor 1 2 3 4 x −100 100 −100 100 y −140 −140 140 140 Ni, kN 20 20 20 20" in text


def test_factors_that_do_not_apply_share_a_line_beside_their_source():
    text = pdf_text(pdf_of(ROW))
    assert re.search(
        r"Note to Table 2a Factors that do not apply X ?flood = 1 ?The hole is not flooded. X ?sus = 1", text
    )


def test_many_load_cases_under_a_section_are_set_no_smaller_than_a_few():
    loads = [{"name": f"LC{n}", "N": n / 7, "Vx": -n / 9, "Mx": n / 77} for n in range(1, 46)]
    pdf = pdf_of(PLATE | {"column": CROWDED_BARRIER["column"], "loads": loads})
    assert points_of(pdf, "LC44") >= 6.2
    assert "6.286 −4.889 0 0.571 0 0" in pdf_text(pdf)

import csv
import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calculator.documents.services import anchor_schedule, bills
from calculator.documents.services.listed_designs import designs_of
from calculator.register.services.deleting import delete_entries
from calculator.register.services.materials import Holes, items_to_order
from catalogue.store import shipped_catalogue
from tests.pdfs import pdf_text
from tests.records import PLATE, add, do, edit, issue_alone

LIGHTLY_LOADED = {"concrete_strength": 32, "cracked": False, "member_thickness": 600, "tension": 1}


@pytest.fixture
def bill(designer, project):
    """The part numbers and quantities for some designs, each with its quantity."""

    def make(*designs):
        for case, quantity in designs:
            add(designer, project, LIGHTLY_LOADED | case, quantity=quantity)
        items = bills.bill_items(project, designs_of(project, "current", shipped_catalogue()), shipped_catalogue())
        return [f"{item.joined_by} {item.quantity} × {item.number or item.description}".strip() for item in items]

    return make


@pytest.fixture
def register(designer, project, passing_case):
    add(designer, project, passing_case | {"mark": "=1+1", "edge": 300}, quantity=100, location="<b>Ōtaki</b>")
    add(designer, project, PLATE)
    add(designer, project, passing_case | {"mark": "Weak", "tension": 60})
    add(designer, project, passing_case | {"mark": "Close", "edge": 20})
    do(delete_entries, designer, add(designer, project, passing_case | {"mark": "Gone"}))
    return project


def workbook_rows(response):
    cells = list(load_workbook(io.BytesIO(response.content)).active.iter_rows())
    assert not any(cell.data_type == "f" for row in cells for cell in row)
    return [[cell.value for cell in row] for row in cells]


def test_adhesive_is_pooled_before_it_is_rounded_up(bill):
    """M16 in an 18 × 125 hole takes 14.6 ml: 439 ml for 30 holes, and 1,462 ml for 100."""
    stud = {"product": "chemset-101", "size": "M16"}
    assert bill((stud, 30), (stud, 30), (stud | {"finish": "galvanised"}, 40)) == [
        *("60 × CS16190", "40 × CS16190GH", "4 × C101C", "with 4 × ISNP"),
    ]


def test_capsules_and_rod(bill):
    capsule = {"product": "maxima", "size": "M20", "depth": 170}
    assert bill((capsule, 6), ({"product": "maxima", "size": "M10", "fixture_thickness": 30}, 5)) == [
        "6 × CS20260",
        "5 × M10 grade 5.8 threaded rod, zinc plated, at least 120 mm long plus nut and washer",
        "11 × CHEM10",
        "6 × CHEM2024",
    ]


def test_each_cartridge_has_its_own_nozzle(bill):
    assert bill(({"product": "epcon-a7", "size": "M16"}, 100))[1:] == [
        *("2 × A7-28", "with 2 × A50", "or 6 × A7-10", "with 6 × A24"),
    ]


@pytest.mark.parametrize(
    ("country", "cartridges"), [("AU", ["3 × C801X750", "or 5 × C801X380"]), ("NZ", ["3 × C801X750"])]
)
def test_cartridges_are_those_of_the_country(bill, project, country, cartridges):
    """N16 in a 20 × 125 hole takes 1.2 × π / 4 × (400 − 256) × 0.125 = 17.0 ml."""
    project.country = country
    assert bill(({"product": "chemset-801-xtrem-rebar", "size": "N16", "depth": 125}, 100)) == [
        *("100 × N16 grade 500 Rebar, set 125 mm deep; length to the drawings", *cartridges),
    ]


def test_two_data_sheets_of_one_adhesive_share_its_cartridges(bill):
    designs = [({"product": product, "size": "16"}, 4) for product in ("epcon-c6-plus-rebar", "epcon-c6-plus-seismic")]
    assert [line for line in bill(*designs) if "EC6P600" in line] == ["1 × EC6P600"]


def test_a_product_that_has_left_the_catalogue_is_still_listed(designer, project, passing_case):
    report = add(designer, project, passing_case).current.result | {"product": "withdrawn"}
    assert [(item.number, item.quantity) for item in items_to_order([Holes(report, 10)], shipped_catalogue())] == [
        ("CS16190GH", 10),
        ("", 147),
    ]


@pytest.mark.parametrize("route", ["anchor_schedule", "bill_of_materials"])
def test_a_page_names_what_it_leaves_out(signed_in, register, route):
    page = signed_in.get(reverse(route, args=[register.pk])).text
    assert "2 entries are left out" in page
    assert "Weak</a>: It fails." in page
    assert "Close</a>: It is refused" in page
    assert "CS16190GH" in page
    assert "Gone" not in page
    assert "<b>Ōtaki" not in page


def test_the_bill_as_spreadsheets(signed_in, register):
    """1,462 ml for the studs, and 4 × 1.2 × (490.9 − 245) × 0.2 = 236 ml for the plate, in 600 ml cartridges."""
    text = signed_in.get(reverse("bill_of_materials_csv", args=[register.pk])).content.decode("utf-8-sig")
    in_workbook = workbook_rows(signed_in.get(reverse("bill_of_materials_xlsx", args=[register.pk])))
    for rows in (list(csv.reader(io.StringIO(text))), in_workbook):
        assert [(row[1], int(row[3])) for row in rows[1:4]] == [("CS16190GH", 100), ("CS20260", 4), ("CREO502X", 3)]
        assert [row[6] for row in rows if row[0] == "Left out"] == ["Close", "Weak"]
        assert "estimate" in rows[-2][2]
        assert rows[-1][2].startswith("Draft")


def test_alternatives_are_not_in_the_quantity_column(bill, project):
    bill(({"product": "epcon-a7", "size": "M16"}, 100))
    rows = bills.bill_table(project, designs_of(project, "current", shipped_catalogue()), shipped_catalogue())
    assert [row[3:5] for row in rows[1:5]] == [[2, None], [2, None], [None, 6], [None, 6]]


def test_the_schedule_as_a_workbook(signed_in, register):
    response = signed_in.get(reverse("anchor_schedule_xlsx", args=[register.pk]))
    header, *rows = workbook_rows(response)
    by_mark = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
    row = by_mark["=1+1"]
    assert [row[name] for name in ("Hole diameter (mm)", "Hole depth (mm)", "Torque (Nm)")] == [18, 125, 60]
    assert row["Layout"].startswith("1-M16 GR 5.8 HDG, 125 EMBED, 300 MIN EDGE. NO OTHER EDGE WITHIN 1250")
    assert by_mark["BP1"]["Layout"].startswith("4-M20 GR 5.8 ZP AT 250 × 250 CRS, 200 EMBED.")
    assert "(-125" not in by_mark["BP1"]["Drawing note"]
    assert row["No other edge within (mm)"] == 1250
    assert by_mark["Weak"]["State"] == "Left out. It fails."
    assert "DRAFT" in response["Content-Disposition"]


def test_the_schedule_as_a_pdf(signed_in, register):
    text = pdf_text(signed_in.get(reverse("anchor_schedule_pdf", args=[register.pk])).content)
    expected = ["DRAFT: NOT ISSUED", "<b>Ōtaki</b>", "(CS16190GH)", "Ø18 × 125", "It fails.", "No substitution"]
    assert [words for words in expected if words not in text] == []


def test_too_long_a_schedule_is_sent_to_the_workbook(signed_in, register, monkeypatch):
    monkeypatch.setattr(anchor_schedule, "MAX_PRINTED_MARKS", 1)
    page = signed_in.get(reverse("anchor_schedule_pdf", args=[register.pk]), follow=True).text
    assert "holds at most 1 marks, and this has 2" in page


def test_issued_only_means_the_latest_issue(designer, project, passing_case):
    entry = issue_alone(designer, add(designer, project, passing_case))
    edit(designer, issue_alone(designer, edit(designer, entry, depth=140)), depth=160)
    add(designer, project, passing_case | {"mark": "A2"})
    issued = designs_of(project, "issued", shipped_catalogue())
    current = designs_of(project, "current", shipped_catalogue())
    assert [(design.number, design.report["fixing"]["depth"]) for design in issued.passing] == [(2, 140)]
    assert [(entry.mark, entry.reason) for entry in issued.left_out] == [("A2", "No revision has been issued.")]
    assert [design.number for design in current.passing] == [3, 1]
    assert (issued.is_draft, current.is_draft) == (False, True)


@pytest.mark.parametrize("route", ["anchor_schedule", "bill_of_materials"])
def test_an_empty_project_says_so(signed_in, project, route):
    assert "Nothing to list yet" in signed_in.get(reverse(route, args=[project.pk])).text

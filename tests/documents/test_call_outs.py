import csv
import gzip
import io
import json

import pytest
from django.urls import reverse

from calculator.documents.services.dxf_details import details_dxf
from calculator.documents.services.listed_designs import designs_of
from calculator.documents.services.mark_details import detail_of, unsaved_detail
from calculator.engine import read_report
from tests.documents.drawings import anchors, read_dxf
from tests.documents.reading import of_revision, store
from tests.engine.with_examples import catalogue, check
from tests.expected import DATA, expected_cases
from tests.own_designs import OWN_PLATE, OWN_ROW
from tests.records import PLATE, add, edit, issued_unprinted
from tests.situations import BARRIER, LEDGER, PLANT

pytestmark = pytest.mark.slow

SQUARE = PLATE | {
    **{"size": "M12", "steel": "316", "depth": 110, "edges": {"bottom": 125}},
    "plate": {"width": 170, "length": 170, "thickness": 16},
    "positions": [[-55, -55], [55, -55], [-55, 55], [55, 55]],
    "loads": [{"name": "Up", "N": 10}],
}


def detail(case):
    result = check(**case)
    assert result.verdict == "pass"
    return unsaved_detail(result, "A1", {}, catalogue())


@pytest.mark.parametrize(
    ("change", "call_out"),
    [
        ({}, "4-M12 A4/316 AT 110 × 110 CRS, 110 EMBED, 70 MIN EDGE (BOTTOM)"),
        ({"loads": [{"name": "Side", "Vx": 2}]}, "4-M12 A4/316 AT 110 × 110 CRS, 110 EMBED, 70 EXACT EDGE (BOTTOM)"),
        ({"positions": [[-55, 0], [55, 0]], "edges": None}, "2-M12 A4/316 (2 ACROSS × 1 UP) AT 110 CRS, 110 EMBED"),
        ({"positions": [[-55, -55], [55, -55], [0, 55]], "edges": None}, "3-M12 A4/316 AS SET OUT, 110 EMBED"),
    ],
)
def test_a_plates_call_out(change, call_out):
    assert detail(SQUARE | change).call_out == call_out


def test_holes_that_the_call_out_cannot_place_are_set_out():
    uneven = detail(SQUARE | {"positions": [[-55, -55], [55, -55], [0, 55]]})
    assert "SET OUT FROM BOTTOM LEFT OF PLATE: 30 UP AT 30, 140 ACROSS; 140 UP AT 85 ACROSS" in uneven.set_out_lines
    off_centre = detail(SQUARE | {"positions": [[-55, 20], [45, 20]]})
    assert "HOLES CENTRED 5 LEFT AND 20 UP FROM PLATE CENTRE" in off_centre.set_out_lines


@pytest.mark.parametrize(
    ("change", "ending"),
    [
        ({"edge": 200}, "125 EMBED, 200 MIN EDGE"),
        ({"edge": 200, "side_edge": 300, "shear": 5}, "125 EMBED, 200 EXACT EDGE, 300 EXACT SIDE EDGE"),
        ({"edge": 200, "anchors": 3, "spacing": 400, "shear": 5}, "AT 400 CRS, 125 EMBED, 200 EXACT EDGE"),
        ({"edge": 200, "anchors": 3, "spacing": 400, "shear": 0}, "AT 400 CRS, 125 EMBED, 200 MIN EDGE"),
    ],
)
def test_a_rows_edge_is_exact_for_a_group_or_a_corner_in_shear(passing_case, change, ending):
    assert detail(passing_case | change).call_out.endswith(ending)


def test_a_situations_spacing_is_the_maximum_of_its_specification():
    post, angle = detail(BARRIER), detail(LEDGER)
    for each, phrase in ((post, "POSTS AT {:g} MAX CRS ("), (angle, "PER ANGLE EVENLY AT {:g} MAX CRS (")):
        greatest = each.design.report["max_spacing"]
        assert f"at {greatest:g} mm maximum centres" in each.design.report["specification"]
        assert phrase.format(greatest) in each.call_out
    assert "WHERE THE RAIL IS CONTINUOUS" in post.call_out
    assert "4 FEET AT 1100 × 700 CRS" in detail(PLANT).set_out_lines


@pytest.mark.parametrize(("shear", "distance"), [(10, 1250), (0, 300)])
def test_no_edge_near_is_given_in_mm(passing_case, shear, distance):
    """10 × 125 mm in shear, which is more than 60 × 16, and otherwise 2.4 × 125."""
    assert detail(passing_case | {"shear": shear}).set_out_lines == [f"NO EDGE WITHIN {distance} OF ANY ANCHOR"]


def test_a_row_that_no_edge_would_hold_is_referred():
    """With no edge its shear is not checked against one. With any, the data sheet fails it."""
    row = {"product": "chemset-101", "size": "M16", "concrete_strength": 22, "depth": 178, "member_thickness": 900}
    row |= {"anchors": 8, "spacing": 62, "tension": 8.9, "shear": 13.4}
    assert check(**row, edge=1780, side_edge=1780).verdict != "pass"
    assert detail(row).set_out_lines == ["REFER ANY EDGE TO THE ENGINEER"]


@pytest.mark.parametrize("name", ["plate", "reo502-xtrem", "reo502-sa", "epcon-a7", "reo502-rebar", "own"])
def test_a_design_holds_with_its_other_edges_at_that_distance_or_beyond(name):
    cases = [OWN_ROW, OWN_PLATE] if name == "own" else [line["case"] for line in expected_cases(name)]
    details = [(case, detail(case)) for case in cases[:80] if check(**case).verdict == "pass"]
    stated = [(case, each.clear_distance) for case, each in details if each.clear_distance]
    assert len(stated) >= max(2, len(details) / 2)
    for case, least in stated:
        for distance in (least, 1.2 * least, 4 * least):
            if "plate" in case:
                xs, ys = zip(*case["positions"], strict=True)
                reach = {"left": -min(xs), "right": max(xs), "bottom": -min(ys), "top": max(ys)}
                given = case.get("edges") or {}
                edges = {"edges": {side: given.get(side) or reach[side] + distance for side in reach}}
            else:
                edges = {side: case.get(side) or distance for side in ("edge", "side_edge")}
            assert check(**case | edges).verdict == "pass", (case, distance)


def test_the_passes_of_the_first_release_are_called_out_and_drawn(designer, project, passing_case):
    entry = add(designer, project, passing_case)
    with gzip.open(DATA / "reports" / "0.1.0.jsonl.gz", "rt") as lines:
        passes = [kept for kept in map(json.loads, lines) if read_report(kept["report"])["shown_verdict"] == "pass"]
    assert len(passes) > 10
    for kept in passes:
        store(entry, case=kept["case"], result=kept["report"])
        (design,) = designs_of(project, "current", catalogue()).passing
        old = detail_of(design, "AU", catalogue())
        is_exact = "refer any other distance" in design.notes["layout"]
        assert ("EXACT" in old.call_out) == is_exact
        assert "from its centre" not in " ".join(old.conditions)
        count = len(kept["case"].get("positions", ())) or kept["case"].get("anchors", 1)
        assert len(anchors(read_dxf(details_dxf("", [old])))) == count


def test_the_card_sets_out_and_shows_no_force(signed_in, designer, project):
    text = of_revision(signed_in, "installer_card", add(designer, project, SQUARE, orientation="overhead"))
    expected = ["70 MIN", "110 EMBED", "VIEW FROM BELOW", "Overhead", "Scan for reinforcing bars, tendons", "Ø14 mm"]
    assert [words for words in expected if words not in text] == []
    assert "kN" not in text


def test_the_csv_for_revit_has_a_value_in_each_column(signed_in, designer, project, passing_case):
    issued_unprinted(add(designer, project, SQUARE, quantity=12, orientation="wall", location="=1+1\nŌtaki"))
    issued_unprinted(add(designer, project, LEDGER))
    add(designer, project, passing_case | {"mark": "New"})
    edit(designer, issued_unprinted(add(designer, project, passing_case | {"mark": "Wrong"})), tension=60)

    def table(scope):
        response = signed_in.get(reverse("anchor_schedule_csv", args=[project.pk]), {"scope": scope})
        rows = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
        return {row["Mark"]: {heading: cell for heading, cell in row.items() if cell} for row in rows}

    rows = table("issued")
    expected = {
        **{"Status": "ISSUED", "Location": "'=1+1 Ōtaki", "Orientation": "Wall", "Quantity": "12", "Size": "M12"},
        **{"Grade": "A4/316", "Embedment (mm)": "110", "Hole diameter (mm)": "14", "Spacing across (mm)": "110"},
        **{"Edge bottom (mm)": "70", "Edge bottom limit": "MIN", "Plate width (mm)": "170", "Anchors up": "2"},
    }
    assert expected.items() <= rows["BP1"].items()
    assert float(rows["L1"]["Max spacing (mm)"]) >= float(rows["L1"]["Spacing across (mm)"]) == 400
    assert [rows[mark]["Status"] for mark in ("Wrong", "New")] == ["DO NOT INSTALL", "LEFT OUT"]
    assert list(rows["Wrong"]) == list(rows["New"]) == ["Mark", "Status", "Warning"]
    assert table("current")["New"]["Status"] == "DRAFT: NOT FOR CONSTRUCTION"

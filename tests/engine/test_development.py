"""REO 502 development length, against the book's tables and lengths worked from them."""

from math import sqrt

import pytest

from calculator.engine.families import FAMILIES
from tests.engine.checks import check, report, sheet

SHEET = sheet("reo502-rebar")
BAR = {"product": "reo502-rebar", "size": "N12", "concrete_strength": 32, "member_thickness": 4000}


def test_table_1a_lies_on_the_straight_line_or_has_an_erratum():
    table, differing = SHEET.tables["concrete_tension"], set()
    for size in SHEET.sizes:
        column = table.down(size)
        for depth, printed, cell in zip(column.xs, column.ys, column.cells, strict=True):
            if abs(check(**BAR | {"size": size, "depth": depth}).capacities.tension - printed) > 0.0501:
                differing.add(cell)
    assert differing == {cell for erratum in SHEET.errata if erratum.table == table.key for cell in erratum.cells}


def test_the_nominal_lengths_are_the_starred_rows():
    lengths = [report(**BAR | {"size": size})["development_length"] for size in SHEET.sizes]
    assert lengths == [170, 233.1, 346.5, 453.2, 612.5, 796.8, 1045]


def test_the_specification_is_the_books_example():
    assert report(**BAR, hole="wet")["specification"] == (
        "Ramset Chemset REO 502 with 12 mm deformed 500E reinforcing bar. Drilled hole diameter 16 mm to depth 350 mm. "
        "To be installed according to Ramset Installation Instructions."
    )


@pytest.mark.parametrize(
    ("changes", "length", "safeguards"),
    [
        ({"concrete_strength": 22.5}, 233.1 * 1.075, []),
        ({"concrete_strength": 80}, 233.1 * 0.96, []),
        ({"steel": "300"}, 233.1 * 0.6, []),
        ({"hole": "flooded"}, 233.1 * 1.5, []),
        ({"sustained": True}, 233.1 / 0.6, ["sustained"]),
        ({"edge": 42}, 233.1, []),
        ({"edge": 41}, 0.058 * 500 * 12, ["splitting"]),
        ({"edge": 100, "side_edge": 41}, 0.058 * 500 * 12, ["splitting"]),
        ({"spacing": 36}, 233.1, []),
        ({"anchors": 2, "spacing": 36}, 0.5 * 500 * 12 / (1.2 * sqrt(32)), ["splitting"]),
        ({"anchors": 2, "spacing": 36, "steel": "300"}, 0.5 * 300 * 12 / (1.2 * sqrt(32)), ["splitting"]),
        ({"edge": 41, "sustained": True}, 233.1 / 0.6, ["sustained"]),
        ({"anchors": 2, "spacing": 36, "sustained": True}, 3000 / (1.2 * sqrt(32)), ["sustained", "splitting"]),
        (
            {"size": "N40", "anchors": 2, "spacing": 120, "concrete_strength": 100},
            0.5 * 500 * 40 / (0.92 * sqrt(65)),
            ["splitting"],
        ),
    ],
)
def test_the_development_length(changes, length, safeguards):
    result = report(**BAR | changes)
    assert result["development_length"] == pytest.approx(length)
    assert result["safeguards"] == safeguards
    assert result["developed"] is True


def test_a_bar_set_to_exactly_its_length_is_developed_and_carries_its_yield_force():
    result = report(**BAR | {"size": "N10", "concrete_strength": 20, "depth": 187, "tension": 31.4}, cracked=False)
    assert (result["verdict"], result["developed"]) == ("pass", True)
    assert result["utilisation"] == {"tension": 1, "shear": 0, "combined": 1}
    beside_29d, detailing = result["cautions"]
    assert "29d, which is 290 mm" in beside_29d
    assert "NZS 3101" in detailing


def test_a_bar_can_pass_without_being_developed_and_says_so():
    result = report(**BAR, cracked=False, depth=180, tension=30)
    assert (result["verdict"], result["developed"]) == ("pass", False)
    assert "carries this load, but it is not developed" in result["cautions"][0]
    assert "234 mm develops it" in result["cautions"][0]


def test_the_limit_on_the_utilisation_is_one():
    result = report(**BAR, tension=45.3)
    assert (result["verdict"], result["combined_limit"]) == ("fail", 1)
    assert {section["step"] for section in result["working"]} == {step.number for step in FAMILIES["development"].steps}


@pytest.mark.parametrize(
    ("case", "field", "at_limit", "beyond", "words"),
    [
        ({}, "depth", 140, 139.9, "minimum of 140 mm for N12, Table 1a"),
        ({"steel": "300"}, "depth", 139.86, 139.8, "minimum of 139.86 mm"),
        ({}, "member_thickness", 265.1, 265, "minimum of 265.1 mm for N12, the rule for ChemSet 101 PLUS"),
        ({"depth": 200}, "member_thickness", 232, 231, "minimum of 232 mm"),
        ({}, "edge", 36, 35, "minimum of 36 mm for N12, the rule for ChemSet 101 PLUS"),
        ({"edge": 99}, "side_edge", 36, 35, "minimum of 36 mm"),
        ({"anchors": 2}, "spacing", 36, 35, "minimum of 36 mm"),
        ({}, "concrete_strength", 20, 19, "minimum of 20 MPa for N12, Table 1b"),
        ({}, "max_temperature", 80, 81, "maximum of 80 °C"),
        ({}, "shear", 0, 0.1, "tension only"),
        ({}, "steel", "300", "5.8", "Table 1c has no Grade 5.8"),
        ({}, "cracked", False, True, "no data for cracked concrete"),
    ],
)
def test_a_limit_is_allowed_and_beyond_it_is_refused_with_its_source(case, field, at_limit, beyond, words):
    assert check(**BAR | case | {field: at_limit}).verdict == "pass"
    result = report(**BAR | case | {field: beyond})
    [problem] = result["problems"]
    assert problem["field"] == field
    assert words in problem["message"]
    assert (result["development_length"], result["developed"]) == (None, None)


@pytest.mark.parametrize(
    ("changes", "fields"),
    [({"shear": 1, "edge": 1}, ["edge", "shear"]), ({}, ["depth"]), ({"depth": 200}, ["member_thickness"])],
)
def test_depth_and_thickness_wait_for_the_rules_above_them(changes, fields):
    result = check(**BAR | {"depth": 10, "member_thickness": None} | changes)
    assert [problem.field for problem in result.problems] == fields


@pytest.mark.parametrize("size", SHEET.sizes.values(), ids=SHEET.sizes)
def test_a_search_reaches_the_shortest_and_the_longest_length(size):
    depths = FAMILIES["development"].depths(SHEET, size)
    assert depths[0] - 5 < size.depths[0] * 0.96 * 0.6 <= depths[0]
    assert depths[-1] - 5 <= size.depths[0] * 1.1 * 1.5 / 0.6 <= depths[-1]


@pytest.mark.parametrize("size", ["N12", "12", "M12"])
def test_reo_502_alone_never_means_this_product(size):
    [problem] = check(**BAR | {"product": "Reo 502", "size": size}).problems
    assert "could mean" in problem.message


def test_the_nominal_length_leads_to_its_starred_row():
    lines = (line for section in report(**BAR)["working"] for line in section["lines"])
    assert next(line["cells"] for line in lines if line["symbol"] == "L_nom") == [["233.1", "N12"]]

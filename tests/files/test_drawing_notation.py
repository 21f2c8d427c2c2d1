"""A cell in a drawing's notation gives the same case as its plain columns do, or is refused."""

import pytest

from calculator.engine import read_case
from calculator.files.cases import read_cases
from calculator.files.writing import csv_bytes
from tests.files.samples import MORE_SCHEDULES, cases_in, check_case, workbook_of

PLAIN = {
    **{"product": "reo502-xtrem", "size": "M16", "steel": "8.8", "finish": "galvanised", "depth": "175"},
    **{"concrete_strength": "32", "cracked": "Y", "member_thickness": "300", "anchors": "4", "spacing": "400"},
    **{"edge": "200", "tension": "10", "shear": "5"},
}
ROW_ONLY = dict.fromkeys(("anchors", "spacing", "edge", "tension", "shear"))
PLATE = ROW_ONLY | {"plate_width": "300", "plate_length": "300", "positions": "-90, -90\n90, -90\n-90, 90\n90, 90"}


def case_with(**changes):
    cells = {name: text for name, text in (PLAIN | changes).items() if text is not None}
    (case,) = cases_in(csv_bytes(list(cells), [list(cells.values())]))
    return case


def test_the_sample_gives_its_stated_results():
    cases = {case.mark: case for case in cases_in((MORE_SCHEDULES / "drawing-notation.csv").read_bytes())}
    assert "allows any smaller value" in check_case(cases.pop("max")).problems[0].message
    assert [mark for mark, case in cases.items() if case.finish == "galvanised"] == ["finish"]
    assert {mark: round(check_case(case).peak_utilisation, 2) for mark, case in cases.items()} == {
        **dict.fromkeys(("plain", "count", "category", "finish", "min", "centres", "class", "equivalent"), 0.39),
        **dict.fromkeys(("plain-bar", "bar"), 0.64),
    }


SAME = {
    "size": (
        *("4-M16", "4/M16", "4 x M16", "4×M16", "4 No. M16", "4M16", "4 off m16", "4 – M16", "4-M16 studs"),
        *("M16@400", "M16 at 400 crs", "M16-400 CTS", "4-M16 @ 400mm c/c", "M16 Gr 8.8 HDG", "4-M16 8.8/S"),
    ),
    "steel": ("8.8/S", "8.8S", "Gr 8.8 HDG", "HDG Grade 8.8", "8.8/S, hot dipped galv.", "8,8 (galv)"),
    "depth": ("175 MIN.", "min. 175", "175mm min", "175 (MIN)", "≥175", "175 MIN. EMBED. TYP.", "0.175 m min"),
    "concrete_strength": ("C32/40", "c32 / 40", "N32", "S32", "N32 MPa", "Grade N32", "32 MPa MIN."),
    "member_thickness": ("300 THK", "300 thick U.N.O."),
    "spacing": ("400 CTS", "400CRS.", "@ 400", "400 c/c", "400 mm centres", "400 MIN CTS"),
    "edge": ("200 MIN", "200 TYP", "２００"),
    "tension": ("10 MAX", "10 kN (max)"),
    "product": ("reo502-xtrem or approved equivalent", "reo502-xtrem (OR SIMILAR APPROVED)", "reo502-xtrem, or equal."),
}


@pytest.mark.parametrize(("name", "text"), [(name, text) for name, texts in SAME.items() for text in texts])
def test_notation_is_its_plain_value(name, text):
    assert case_with(**{name: text}) == case_with()


@pytest.mark.parametrize("blank", [None, "", "-"])
def test_one_cell_can_stand_for_several_columns(blank):
    assert case_with(size="4-M16 @ 400 Gr 8.8 HDG", spacing=blank, steel=blank, finish=blank) == case_with()
    assert case_with(size="N16-200", spacing=blank) == case_with(size="N16", spacing="200")


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"size": "2-M16"}, "size", "lays out 4"),
        ({"size": "4-M16", "anchors": None}, "size", "whether the 4 anchors stand in one row"),
        ({"size": "4-M16", "anchors": ""}, "size", "whether the 4 anchors stand in one row"),
        ({"size": "6-M16", **PLATE}, "size", "lays out 4"),
        ({"size": "M16 @ 180", **PLATE}, "size", "no one spacing"),
        ({"size": "N16-200"}, "size", "also gives its spacing as 400 mm"),
        ({"size": "M16 5.8"}, "size", "also gives its steel as Grade 8.8"),
        ({"steel": "8.8 ZP"}, "steel", "also gives its finish as Galvanised"),
        *[({"size": text}, "size", "a length or a spacing") for text in ("M16-190", "M16 x 190", "N16x400")],
        *[
            ({"size": text}, "size", "must be like")
            for text in ("2x2-M16", "M16/M20", "N16-400 EF", "M16x1.5", "4-16", "N16 300")
        ],
        ({"size": "HD16-400"}, "size", "must be given as N16"),
        ({"steel": "8.8/TB"}, "steel", "fully tensioned"),
        *[({"steel": text}, "steel", "must be one of") for text in ("5.8 or 8.8", "HDG", "8.8 not HDG", "8.8 HDG?")],
        *[({"concrete_strength": text}, "concrete_strength", "cube strength") for text in ("C40", "C40/32")],
        *[({"concrete_strength": text}, "concrete_strength", "must be a") for text in ("32/40", "LC30/33")],
        *[({name: "400 MAX"}, name, "any smaller value") for name in ("spacing", "edge", "depth")],
        ({"spacing": "400 MAX. CTS"}, "spacing", "any smaller value"),
        ({"tension": "10 MIN"}, "tension", "any greater value"),
        *[({"edge": text}, "edge", "must be") for text in ("200 CTS", "100-200 MIN", "70\n200 MIN", "MIN", "200 NOM")],
    ],
    ids=lambda value: repr(next(iter(value.values()))) if isinstance(value, dict) else "",
)
def test_notation_in_doubt_is_refused_and_stays_so(changes, name, cause):
    case = case_with(**changes)
    assert cause in {problem.field: problem.message for problem in case.problems}[name]
    assert name in {problem.field for problem in read_case(case.as_json()).problems}


def test_a_count_may_be_of_a_plates_positions_or_of_a_lone_anchor():
    assert case_with(size="4-M16", **PLATE) == case_with(**PLATE)
    assert case_with(size="1-M16", anchors=None) == case_with(anchors=None)


def test_a_ledgers_spacing_cannot_be_a_least_one_as_it_sets_the_load():
    ledger = ROW_ONLY | {"anchors": "4", "ledger_permanent": "5"}
    assert "more load" in case_with(**ledger | {"spacing": "400 MIN"}).problems[0].message
    assert case_with(**ledger | {"size": "M16 @ 400"}) == case_with(**ledger | {"spacing": "400"})


def test_a_spacing_in_the_size_and_a_class_are_not_in_their_columns_units():
    (row,) = read_cases(workbook_of(["size", "Spacing (m)", "f'c (kPa)"], ["N16-200", 0.2, "C32/40"]))
    assert (row.case().spacing, row.case().concrete_strength) == (200, 32)

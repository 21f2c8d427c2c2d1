import pytest

from calculator.engine.core import checking
from calculator.files.cases import read_cases
from calculator.files.fields import column_fields
from calculator.files.headings import heading_of, read_heading
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import NO_LOAD_COLUMN
from tests.files.samples import HEADER, ROW, SCHEDULES, cases_in, check_case, problems_in, text_of

CLEAN = (SCHEDULES / "clean.csv").read_text("utf-8")


def results_of(content):
    return [(checking.summary(check_case(row.case())), row.details) for row in read_cases(content)]


@pytest.mark.parametrize("name", ["as-drawn.csv", "semicolons.csv", "pasted.txt", "other-units.csv", "workbook.xlsx"])
def test_a_schedule_as_people_keep_it_gives_the_clean_results(db, name):
    results = results_of((SCHEDULES / name).read_bytes())
    assert results == results_of(CLEAN.encode())
    assert [summary["verdict"] for summary, _ in results] == ["pass", "pass", "fail", "pass", "fail", "pass"]


def test_each_problem_row_is_refused_for_its_one_bad_field(db):
    results = {case.mark: check_case(case) for case in cases_in((SCHEDULES / "problems.csv").read_bytes())}
    assert {mark: [problem.field for problem in result.problems] for mark, result in results.items()} == {
        **{mark: [] for mark in ("ok", "unit-in-cell", "exponent", "thousands")},
        **{mark: ["product"] for mark in ("which-reo", "other-maker")},
        **{mark: ["tension"] for mark in ("to-be-confirmed", "not-a-number")},
        **{"excel-error": ["shear"], "a-range": ["edge"], "wrong-unit": ["depth"], "maybe": ["cracked"]},
    }
    assert results["thousands"].case.edge == 1200
    assert results["exponent"].case.tension == results["unit-in-cell"].case.tension == 10


def test_every_unused_row_and_column_is_named():
    notes = " ".join(read_cases((SCHEDULES / "as-drawn.csv").read_bytes()).notes)
    for text in ("Column P (“Remarks”)", "Row 1 ", "Row 2 ", "Row 9 was not used: “LEVEL 3”", "Row 14 "):
        assert text in notes


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_endings(encoding, ending):
    rows = list(read_cases(CLEAN.replace("\n", ending).encode(encoding)))
    assert (len(rows), rows[0].details["location"], rows[5].case().shear) == (6, "Café balustrade, level 2", 4.25)


@pytest.mark.parametrize("separator", [";", "\t", "|", " , ", "; "])
def test_separators(separator):
    assert cases_in(text_of(HEADER, ROW, separator=separator)) == cases_in(text_of(HEADER, ROW))


@pytest.mark.parametrize(
    ("heading", "field", "unit"),
    [
        ("Design tension N* (kN)", "tension", "kN"),
        ("Tension load per anchor [N]", "tension", "N"),
        ("N (kN)", "tension", "kN"),
        ("Tension N (kN)", "tension", "kN"),
        ("Tension (N*)", "tension", ""),
        ("Member thickness b (m)", "member_thickness", "m"),
        ("Fixture thickness (t)", "fixture_thickness", ""),
        ("Spacing c/c", "spacing", ""),
        ("shear_kN", "shear", "kN"),
        ("V*, kN", "shear", "kN"),
        ("Edge distance e in m", "edge", "m"),
        ("f′c (N/mm²)", "concrete_strength", "N/mm²"),
        ("Cracked (Y/N)", "cracked", ""),
        ("MemberThickness", "member_thickness", ""),
        ("Side\nedge (mm)", "side_edge", "mm"),
        ("Anchors (n)", "anchors", ""),
    ],
)
def test_headings(heading, field, unit):
    assert read_heading(heading)[:2] == (field, unit)


@pytest.mark.parametrize(
    "heading", ["N", "Tension (total)", "Tension capacity", "Shear SLS", "Thickness", "Loads (kN)"]
)
def test_a_doubtful_heading_is_not_guessed(heading):
    assert read_heading(heading) is None


def test_every_field_is_known_by_its_name_and_by_its_exported_heading():
    for name, field in column_fields().items():
        assert read_heading(name).field == read_heading(heading_of(field)).field == name


@pytest.mark.parametrize(
    ("separator", "unit", "cell", "other", "read"),
    [
        (";", "kN", "1,250", "6,1", 1.25),
        (";", "kN", "1,250", "6.1", 1250),
        (";", "N", "12.500", "6,1", 12.5),
        (";", "kN", "1.234,5", "6", 1234.5),
        ("\t", "kN", "1.250", "6", 1.25),
        (",", "kN", '"1,250"', "6", 1250),
        (",", "kN", '"12,5"', "6", 12.5),
        (",", "N", "12 500", "6", 12.5),
        (",", "N", "12 kN", "6", 12),
        (";", "kN", "1,250", "6", None),
        (";", "N", "12.500", "6", None),
        ("\t", "N", "12,500", "6,1", None),
        (",", "kN", '"1,250"', '"6,1"', None),
    ],
)
def test_the_other_numbers_settle_the_decimal_mark_or_the_cell_is_refused(separator, unit, cell, other, read):
    header = ["mark", f"tension ({unit})", "shear"]
    case = cases_in(text_of(header, ["A1", cell, other], separator=separator))[0]
    assert case.tension == read
    assert ["could be" in problem.message for problem in case.problems] == [True] * (read is None)
    assert checking.read_case(case.as_json()).tension == read


def test_a_large_edge_is_never_a_millimetre_nor_a_small_one_seventy_metres():
    edges = cases_in(text_of(["mark", "edge", "size"], ["A", "1,200", 16], ["B", "70,000", 16], separator=";"))
    assert [case.edge for case in edges] == [1200, None]


@pytest.mark.parametrize("edges", ['"75,100"', "75 100", '"9\n100"', "75/100"])
def test_two_edges_in_one_cell_are_not_one_far_edge(edges):
    assert list(problems_in(text_of(HEADER, [*ROW[:-2], edges, 10]))[0]) == ["edge"]


@pytest.mark.parametrize("load", ["TBC", "N/A", "#N/A", "inf", "-5", "(5)", "5+3", "<5", "10%", '""""'])
def test_a_load_that_cannot_be_read_is_never_zero(load):
    assert list(problems_in(text_of(HEADER, [*ROW[:-1], load]))[0]) == ["tension"]


@pytest.mark.parametrize("row", [[*ROW[:-1], "12,5"], [*ROW[:-2], "1,200", ""], ROW[:-1]])
def test_a_row_whose_values_have_moved_is_refused(row):
    assert [list(found) for found in problems_in(text_of(HEADER, ROW, row))] == [[], ["row"]]


def test_ditto_marks_do_not_swallow_a_row():
    content = text_of(["location", *HEADER], ['"', *ROW], ['"', "A2", *ROW[1:]])
    assert "takes in the next row" in problems_in(content)[0]["row"]


def test_a_row_with_only_a_load_is_a_case_and_a_total_is_not():
    file = read_cases(text_of(HEADER, ROW, [""] * 7 + [95], ["Total", *[""] * 6, 105]))
    assert [row.case().tension for row in file] == [10, 95]
    assert file.notes == ["Row 4 was not used: “Total, 105”."]


def test_a_second_table_is_read_by_its_own_header():
    content = text_of(["mark", "tension", "shear"], ["A", 1, 2], ["mark", "V* (N)", "N* (N)"], ["B", 3000, 4000])
    assert [(case.tension, case.shear) for case in cases_in(content)] == [(1, 2), (4, 3)]


def test_a_header_of_two_rows_takes_its_unit_from_the_group():
    content = text_of(["Mark", "Product", "Size", "Loads (N)", ""], ["", "", "", "N*", "V*"], ["A", "x", 16, 1500, 500])
    assert [(case.tension, case.shear) for case in cases_in(content)] == [(1.5, 0.5)]


def test_plate_thickness_beside_loads_per_anchor_is_the_fixture():
    assert cases_in(text_of([*HEADER, "Plate thickness"], [*ROW, 12]))[0].fixture_thickness == 12


def test_no_load_column_is_said_beside_each_verdict():
    assert [row.cautions for row in read_cases(text_of(HEADER[:-1], ROW[:-1]))] == [(NO_LOAD_COLUMN,)]


def test_an_unknown_column_that_looks_like_a_load_is_said_beside_each_verdict():
    (row,) = read_cases(text_of([*HEADER, "Wind shear", "Remarks"], [*ROW, 40, "x"]))
    assert row.cautions == ("Column I (“Wind shear”) was not used, though it may hold a load or an edge.",)


def test_further_keys_can_be_allowed():
    for content in (text_of([*HEADER, "Country"], [*ROW, "NZ"]), b'{"tension": 10, "country": "NZ"}'):
        (row,) = read_cases(content, extra_keys=["country", "kind"])
        assert (row.extras, row.case().problems) == ({"country": "NZ"}, ())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (text_of([*HEADER, "N* (kN)"], [*ROW, 5]), r"H \(“tension”\) and I \(“N\* \(kN\)”\) both mean"),
        (text_of([*HEADER, "Shear (kips)"], [*ROW, 5]), "is in “kips”"),
        (text_of([*HEADER, "Shear"], [""] * 8 + ["mm"], [*ROW, 5]), "is in “mm”"),
        (text_of(["Tension (N)", "Shear (V)"], [10, 5]), "the symbol or newtons"),
        (text_of(["Tension N", "Size"], [10, 16]), "the symbol or newtons"),
        (text_of(HEADER), "holds no cases"),
        (text_of(ROW), "No header row"),
        (text_of(HEADER, ['"A1', *ROW[1:]]), "Row 2 has a quotation mark"),
        (b" \n", "empty"),
        (b"\xd0\xcf\x11\xe0....", "old Excel"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "neither text nor"),
    ],
)
def test_a_file_that_cannot_be_read_names_the_cause(content, message):
    with pytest.raises(UnreadableFileError, match=message):
        read_cases(content)

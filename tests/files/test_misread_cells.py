"""A workbook's cell is read as its author saw it, or is refused."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from tests.files.samples import (
    HEADER,
    MORE_SCHEDULES,
    ROW,
    cases_in,
    check_case,
    problems_in,
    with_part_changed,
    workbook_of,
)


def sample(name):
    return (MORE_SCHEDULES / name).read_bytes()


def with_cell(reference, value, code="General", *, header=HEADER, row=ROW, struck=False):
    def prepare(sheet):
        sheet[reference] = value
        sheet[reference].number_format = code
        sheet[reference].font = Font(strike=struck)

    return workbook_of(header, row, prepare=prepare)


UNUSUAL = ("value-twice", "backslashes", "sheet-without-part", "no-strings-part", "far-cell-on-other-sheet")


@pytest.mark.parametrize("name", ["control.csv", *(f"xlsx-{name}.xlsx" for name in UNUSUAL)])
def test_an_edge_of_70_fails(db, name):
    (case,) = cases_in(sample(name))
    assert (case.edge, check_case(case).peak_utilisation) == (70, pytest.approx(1.79, abs=0.01))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'"worksheets/sheet1.xml"', b'"worksheets\\Sheet1.xml"'),
        (b'"worksheets/sheet1.xml"', b'"/xl/worksheets/sheet%31.xml"'),
    ],
)
def test_a_part_is_found_however_its_path_is_spelled(old, new):
    content = with_part_changed(sample("xlsx-value-twice.xlsx"), old, new, "xl/_rels/workbook.xml.rels")
    assert cases_in(content)[0].edge == 70


def test_a_visible_sheet_that_the_workbook_does_not_hold_is_named():
    content = sample("xlsx-sheet-without-part.xlsx")
    assert read_cases(content).notes == []
    (note,) = read_cases(with_part_changed(content, b'state="veryHidden"', b"", "xl/workbook.xml")).notes
    assert note == "Sheet “Module1” was not used: the workbook lists it, but does not hold it."


def test_a_cell_whose_text_is_in_a_lost_part_is_damage_and_not_an_empty_cell():
    content = with_part_changed(
        sample("xlsx-no-strings-part.xlsx"), b"</row></sheetData>", b'<c t="s"><v>0</v></c></row></sheetData>'
    )
    with pytest.raises(UnreadableFileError, match="damaged"):
        read_cases(content)


def test_a_partly_struck_cell_is_refused_and_a_struck_row_is_left_out():
    file = read_cases(sample("xlsx-struck-out.xlsx"))
    assert [(row.case().mark, row.case().edge) for row in file] == [("A1", None), ("A2", None)]
    assert all("partly struck out" in row.problems[0].message for row in file)
    assert file.notes == ["Rows of sheet “Anchors” that are struck out were left out: 4 (“A3”)."]


def test_a_first_run_takes_its_line_from_the_cell_as_excel_writes_it():
    text = CellRichText("90", TextBlock(InlineFont(b=True), "70"))
    assert "partly struck out" in problems_in(with_cell("G2", text, struck=True))[0]["edge"]
    assert cases_in(with_cell("G2", text))[0].edge == 9070


def test_a_struck_value_in_a_live_row_is_neither_used_nor_empty():
    assert "is struck out" in problems_in(with_cell("H2", 10, struck=True))[0]["tension"]


def test_a_struck_row_does_not_take_a_merged_edge_away_from_the_next():
    def prepare(sheet):
        for cell in sheet[2]:
            cell.font = Font(strike=True)
        sheet.merge_cells("G2:G3")

    (problems,) = problems_in(workbook_of(HEADER, ROW, ["A2", *ROW[1:]], prepare=prepare))
    assert "is struck out" in problems["edge"]


def test_a_footnotes_raised_number_is_no_digit_of_the_value():
    text = CellRichText("70", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    assert "“70¹”" in problems_in(with_cell("G2", text))[0]["edge"]


@pytest.mark.parametrize("format_id", [14, 22, 27, 36, 45, 47, *range(50, 59), 71, 81])
def test_a_built_in_date_format_is_refused(format_id):
    content = sample("xlsx-date-format-58.xlsx")
    content = with_part_changed(content, b'numFmtId="58"', b'numFmtId="%d"' % format_id, "xl/styles.xml")
    assert "date" in problems_in(content)[0]["edge"]


def test_tonnes_in_a_number_format_are_refused_as_if_typed():
    assert "number in kN, not “10.0 t”" in problems_in(sample("tonnes-in-format.xlsx"))[0]["tension"]


@pytest.mark.parametrize(
    "code",
    [
        *(r"0.0\ \t", "0 t", '0" kg"', '0" kips"', 'General" tonnes"', '"t "0.0', "0 [$t-409]", '0" kN/m"'),
        *('0" kN SLS"', '[<1]0" kN";0" t"', '0" t; lifted"', '0.0," kN"', "[h]", '0" t "0', '0.0" t"_);(0.0" t")'),
    ],
)
def test_a_format_that_changes_a_loads_meaning_refuses_it(code):
    assert list(problems_in(with_cell("H2", 10, code))[0]) == ["tension"]


def test_a_unit_in_the_format_of_a_text_cell_counts_too():
    assert "“10 t”" in problems_in(with_cell("H2", "10", '@" t"'))[0]["tension"]


@pytest.mark.parametrize(
    ("code", "tension"),
    [
        *[(code, 1.125) for code in ("0", '0.0" kN"', '0.000" kN"', "0.00E+00", "# ?/?", "@", ";;;", "+0.0;-0.0")],
        ('_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 1.125),
        ('#,##0" N"', 0.001125),
    ],
)
def test_a_format_never_rounds_a_load(code, tension):
    assert cases_in(with_cell("H2", 1.125, code))[0].tension == tension


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [(1.1, "0.00", "1.10"), (7, "000", "007"), (7, '"A"00', "A07"), (1.1, "General", "1.1"), (2, "0.0#", "2.0")],
)
def test_a_number_in_a_text_column_is_read_as_shown(value, code, shown):
    assert cases_in(with_cell("A2", value, code))[0].mark == shown
    (row,) = read_cases(with_cell("I2", value, code, header=[*HEADER, "Dwg no"]))
    assert row.details["drawing_reference"] == shown


def test_a_size_and_a_grade_may_be_formatted_numbers():
    assert cases_in(with_cell("C2", 16, '"M"0'))[0].size == "M16"
    assert cases_in(with_cell("I2", 5.8, "0.00", header=[*HEADER, "Grade"]))[0].steel == "5.8"


@pytest.mark.parametrize(
    ("settings", "is_stale"),
    [
        (b'calcMode="manual" calcCompleted="0" calcOnSave="0"', True),
        (b'calcMode="manual" calcOnSave="false"', True),
        (b'calcCompleted="0"', True),
        (b'calcMode="manual"', False),
    ],
)
def test_formulas_are_refused_if_the_workbook_was_not_recalculated(settings, is_stale):
    stated = b'calcMode="manual" calcCompleted="0" calcOnSave="0"'
    (problems,) = problems_in(with_part_changed(sample("stale-formula.xlsx"), stated, settings, "xl/workbook.xml"))
    assert {name: "not recalculated" in message for name, message in problems.items()} == (
        {"tension": True} if is_stale else {}
    )


def test_every_cell_of_a_stale_array_formula_is_refused():
    def prepare(sheet):
        sheet["H2"] = ArrayFormula("H2:H3", "=G2:G3/10")

    content = workbook_of(HEADER, ROW, ["A2", *ROW[1:]], ["A3", *ROW[1:]], prepare=prepare)
    content = with_part_changed(content, b'fullCalcOnLoad="1"', b'calcCompleted="0"', "xl/workbook.xml")
    assert [list(problems) for problems in problems_in(content)] == [["tension"], ["tension"], []]

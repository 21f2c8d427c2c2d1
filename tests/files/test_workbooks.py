import datetime

import pytest

from calculator.files.cases import read_cases
from tests.files.samples import HEADER, ROW, cases_in, problems_in, with_part_changed, workbook_of


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("=5+5", "formula with no stored value"), ("#REF!", "spreadsheet error"), (datetime.date(2024, 2, 1), "date")],
)
def test_a_cell_without_a_usable_value_is_not_empty(cell, cause):
    assert cause in problems_in(workbook_of(HEADER, [*ROW[:-1], cell]))[0]["tension"]


def test_a_formula_gives_its_stored_value_unless_that_is_only_a_placeholder():
    workbook = workbook_of(HEADER, [*ROW[:-1], "=5+5"])
    assert cases_in(with_part_changed(workbook, b"</f><v />", b"</f><v>10</v>"))[0].tension == 10
    assert "no stored value" in problems_in(with_part_changed(workbook, b"</f><v />", b"</f><v>0</v>"))[0]["tension"]


@pytest.mark.parametrize(("code", "edge"), [('0.00" m"', 1250), ("#,##0.00", 1.25), ("0%", None), ("[Red]0.0", 1.25)])
def test_a_number_format_can_change_what_a_number_means(code, edge):
    def prepare(sheet):
        sheet["G2"].number_format = code

    assert cases_in(workbook_of(HEADER, [*ROW[:-2], 1.25, 10], prepare=prepare))[0].edge == edge


def test_hidden_rows_and_columns_are_read_and_named():
    def prepare(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["H"].hidden = True

    file = read_cases(workbook_of(HEADER, ROW, ["A2", *ROW[1:-1], 99], prepare=prepare))
    assert [row.case().tension for row in file] == [10, 99]
    assert [note.split()[1] + note.split()[-1] for note in file.notes] == ["rows3.", "columnsH."]


def test_a_merged_edge_holds_for_each_of_its_rows():
    file = read_cases(workbook_of(HEADER, ROW, ["A2", *ROW[1:]], prepare=lambda sheet: sheet.merge_cells("G2:G3")))
    assert [row.case().edge for row in file] == [150, 150]
    assert "G2:G3" in file.notes[0]


def test_a_load_merged_into_its_neighbour_is_refused():
    assert (
        "merged"
        in problems_in(workbook_of(HEADER, ROW, prepare=lambda sheet: sheet.merge_cells("G2:H2")))[0]["tension"]
    )


def test_further_sheets_are_read_and_hidden_ones_named():
    def prepare(sheet):
        for name in ("Level 2", "Old"):
            other = sheet.parent.create_sheet(name)
            other.append(HEADER)
            other.append([name, *ROW[1:]])
        other.sheet_state = "hidden"

    file = read_cases(workbook_of(HEADER, ROW, prepare=prepare))
    assert [row.case().mark for row in file] == ["A1", "Level 2"]
    assert file.notes == ["Sheet “Old” was not used: it is hidden."]

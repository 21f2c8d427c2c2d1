"""A tester's spreadsheet is read as it is meant, or refused with the cause."""

from datetime import date, datetime, time

import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from calculator.files.limits import UnreadableFileError
from calculator.files.proof_sheets import read_results
from tests.files.samples import text_of, workbook_of
from tests.proof_uploads import FAILED, HEADER, PASSED

TODAY = date(2025, 6, 1)


def read(content, **options):
    return read_results(content, today=TODAY, **options)


def with_column(index, heading, cell):
    return [*HEADER[:index], heading, *HEADER[index + 1 :]], [*PASSED[:index], cell, *PASSED[index + 1 :]]


def only_values(file):
    (row,) = file.rows
    assert (file.faults, row.problems) == ([], [])
    return row.values


def refusal(file):
    return " ".join([*file.faults, *(problem for row in file.rows for problem in row.problems)])


def test_a_testers_own_sheet_is_read_and_the_rest_is_named():
    file = read(
        b"Pull tests;;;\n\n"
        b"Mark;Location;Anchor no.;Required load (kN);Applied load (N);Duration (min);Pass/Fail;Tested by;Gauge no.;"
        b"Batch;Test date;Weather;Comments\n"
        b"A1;Post 12;3;5,8;5900;0,5;PASS;T. Ngata;G-7;0042;14/03/2025;Fine;\n"
        b"A1;Post 12;4;5,8;3,25 kN;-;Failed;T. Ngata;G-7;0042;4.3.25;Fine;Dust in hole\n"
        b"A1;Post 13;1;5,8;;;;;;;;;\n"
        b"Signed:;T. Ngata;;Date:;14/3/2025\n"
    )
    assert refusal(file) == ""
    common = {"tester": "T. Ngata", "gauge": "G-7", "batch": "0042", "final_load": None}
    passed = {"location": "Post 12, anchor 3", "load": 5.9, "hold": 30, "outcome": "pass", "date": date(2025, 3, 14)}
    failed = {"location": "Post 12, anchor 4", "load": 3.25, "hold": 0, "outcome": "fail", "date": date(2025, 3, 4)}
    assert [row.values for row in file.rows] == [
        common | passed | {"remarks": ""},
        common | failed | {"remarks": "Dust in hole"},
    ]
    named = [note.partition(" was not used")[0] for note in file.notes]
    assert named == ["Column D (“Required load (kN)”)", "Column L (“Weather”)", "Row 1", "Row 6", "Row 7"]


@pytest.mark.parametrize("other", ["Test load (kN)", "Proof load", "Target load (kN)", "Specified proof load kN"])
def test_the_applied_load_is_taken_before_any_other(other):
    assert only_values(read(text_of([other, *HEADER], [9, *PASSED])))["load"] == 5.8


@pytest.mark.parametrize(
    ("index", "heading", "cell", "name", "value"),
    [
        (2, "Test load", "5800 N", "load", 5.8),
        (2, "load_kN", 6, "load", 6),
        (2, "Applied Load (K N)", 6, "load", 6),
        (1, "Anchor no.", "3.0", "location", "3"),
        (2, "Result (kN)", 6, "load", 6),
        (3, "Hold time [min]", 2, "hold", 120),
        (3, "Duration (min)", "45 s", "hold", 45),
        (3, "Hold (mm:ss)", "1:30", "hold", 90),
        (4, "Pass (Y/N)", "N", "outcome", "fail"),
        (4, "Result", "Not OK", "outcome", "fail"),
        (6, "Date (dd/mm/yyyy)", "4/3/2025 10:30", "date", date(2025, 3, 4)),
        (6, "Date", "Fri 14th March 2025", "date", date(2025, 3, 14)),
    ],
)
def test_other_spellings(index, heading, cell, name, value):
    assert only_values(read(text_of(*with_column(index, heading, cell))))[name] == value


@pytest.mark.parametrize(
    ("index", "heading", "cell", "cause"),
    [
        (2, "Load (t)", 0.6, "column C (“Load (t)”) in “t”. Give loads in kN or N"),
        (2, "Load", "0.6 tonnes", "Column C (“Load”): Load must be a number in kN, not “0.6 tonnes”"),
        (2, "Required load (kN)", 5.8, "no column for the load that was applied"),
        (3, "Hold (h)", 1, "Give holds in seconds or minutes"),
        (3, "Hold (mm:ss)", 30, "must be a time in seconds or minutes"),
        (3, "Hold", "", "Column D (“Hold”): Hold is required"),
        (4, "Result", "Retest", "Column E (“Result”): Outcome must be pass or fail, not “Retest”"),
        (4, "Result", "✗ OK", "must be pass or fail"),
        (4, "Result", "", "Outcome is required"),
        (4, "Pass/Fail", "Y", "must be pass or fail"),
        (6, "Date", "3/14/2025", "Row 2 has “3/14/2025” in column G (“Date”), so the dates seem to have the month"),
        (6, "Date", "2/6/2025", "is in the future"),
        (0, "Type", "A1", "no column for the mark"),
    ],
)
def test_what_is_doubtful_is_refused(index, heading, cell, cause):
    assert cause in refusal(read(text_of(*with_column(index, heading, cell))))


@pytest.mark.parametrize(
    ("heading", "cell", "cause"),
    [
        ("Pass/Fail", "Fail", "Columns E (“Result”) and H (“Pass/Fail”) could each be it"),
        ("Gauge reading (kN)", 3, "whether column C (“Test load (kN)”) or column H"),
        ("Failure mode", "Cone", "The outcome is a pass, but column H (“Failure mode”) has “Cone”"),
        ("Visual", "FAIL", "The outcome is a pass, but column H"),
        ("Units", "t", "Units is “t”"),
        ("Final load (kN)", 4, "the load fell from 5.8 to 4 kN"),
    ],
)
def test_a_further_column_can_put_a_pass_in_doubt(heading, cell, cause):
    header, row = with_column(2, "Test load (kN)", 5.8)
    assert cause in refusal(read(text_of([*header, heading], [*row, cell])))


def test_a_remark_of_failure_beside_a_pass_is_pointed_out():
    (row,) = read(text_of([*HEADER, "Comments"], [*PASSED, "Pulled out later"])).rows
    assert row.cautions == ["It is entered as a pass, but column H (“Comments”) has “Pulled out later”."]


def test_units_and_meanings_may_stand_above_or_below_the_headings():
    header = [*HEADER[:2], "Load", "Hold", *HEADER[4:]]
    values = only_values(read(text_of(header, ["", "-", "(N)", "min"], ["A1", "Post 1", 1500, 2, *PASSED[4:]])))
    assert (values["load"], values["hold"]) == (1.5, 120)
    assert "“tonnes”" in refusal(read(text_of(["All loads in tonnes"], header, PASSED)))
    assert "no column for the load that was applied" in refusal(read(text_of(["", "", "Required"], header, PASSED)))


def test_headings_that_are_repeated_keep_their_units():
    header, row = with_column(2, "Load", 1500)
    file = read(text_of(header, ["", "", "N"], row, header, row))
    assert [row.values["load"] for row in file.rows] == [1.5, 1.5]


def test_fill_ins_fill_only_what_is_empty():
    file = read(text_of(HEADER, PASSED, [*FAILED[:5], "", ""]), fill_ins={"tester": "Lab", "date": "2025-05-01"})
    assert [(row.values["tester"], row.values["date"]) for row in file.rows] == [
        ("T. Ngata", date(2025, 3, 14)),
        ("Lab", date(2025, 5, 1)),
    ]


@pytest.mark.parametrize("is_1904", [False, True])
def test_date_and_time_cells(is_1904):
    def prepare(sheet):
        if is_1904:
            sheet.parent.epoch = CALENDAR_MAC_1904

    row = [*PASSED[:3], time(0, 1, 30), *PASSED[4:6], datetime(2025, 3, 14, 15, 20)]
    values = only_values(read(workbook_of(HEADER, row, prepare=prepare)))
    assert (values["hold"], values["date"]) == (90, date(2025, 3, 14))


def test_a_hold_in_hours_and_minutes_and_a_location_that_became_a_date_are_refused():
    def prepare(sheet):
        sheet["D2"].number_format = "h:mm"

    causes = refusal(read(workbook_of(HEADER, ["A1", date(2025, 2, 1), 5.8, time(0, 2), *PASSED[4:]], prepare=prepare)))
    assert "Hold is stored as a date, or as hours and minutes" in causes
    assert "Location is stored as a date" in causes


def test_a_struck_out_failure_stops_the_import_and_a_hidden_one_is_read():
    def strike(sheet):
        for cell in sheet[3]:
            cell.font = Font(strike=True)

    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    (fault,) = read(workbook_of(HEADER, PASSED, FAILED, prepare=strike)).faults
    assert fault.startswith("Row 3 of sheet “Sheet” (“A1, Post 2, 3.2, Fail")
    hidden = read(workbook_of(HEADER, PASSED, FAILED, prepare=hide))
    assert [row.is_failure for row in hidden.rows] == [False, True]
    assert hidden.cautions == ["Hidden rows of sheet “Sheet” were read like the rest: 3."]


@pytest.mark.parametrize(
    ("rows", "state", "failures", "cause"),
    [
        ([HEADER, FAILED], "visible", 1, ""),
        ([HEADER, FAILED], "hidden", 0, "may be a failed test, but its sheet was not used, as it is hidden"),
        ([FAILED], "visible", 0, "may be a failed test, but its sheet was not used, as it has no header row"),
    ],
)
def test_a_failure_on_another_worksheet_is_never_dropped(rows, state, failures, cause):
    def prepare(sheet):
        second = sheet.parent.create_sheet("Day 2")
        second.sheet_state = state
        for row in rows:
            second.append(row)

    file = read(workbook_of(HEADER, PASSED, prepare=prepare))
    assert sum(row.is_failure for row in file.rows) == failures
    assert cause in refusal(file)
    assert bool(file.faults) == bool(cause)


def test_a_file_cut_anywhere_in_its_last_row_is_never_taken_in_silence():
    whole = text_of(HEADER, PASSED, FAILED)
    for end in range(len(text_of(HEADER, PASSED)) + 1, len(whole) - 1):
        file = read(whole[:end], fill_ins={"tester": "Lab", "date": "2025-05-01"})
        assert refusal(file) or file.cautions, whole[:end]
    assert refusal(read(whole[:-1])) == ""


def test_a_decimal_comma_without_quotation_marks_is_refused():
    assert "has 8 values, but the header has 7" in refusal(read(text_of(*with_column(2, HEADER[2], "5,8"))))


@pytest.mark.parametrize("count", [10_001, 90_000])
def test_too_many_results_are_refused(count):
    with pytest.raises(UnreadableFileError, match="limit of 10,000"):
        read(text_of(HEADER, *[PASSED] * count))

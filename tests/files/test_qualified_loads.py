"""Only factored loads on one anchor are read as N* and V*."""

import pytest

from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from tests.files.samples import HEADER, MORE_SCHEDULES, ROW, cases_in, text_of, workbook_of

NAMES, VALUES = HEADER[:-1], ROW[:-1]
GAP = [""] * len(NAMES)
LOADS = [*VALUES, 10, 5]


def band_in_header(band):
    return [[*NAMES, band, ""], [*GAP, "Tension", "Shear"], LOADS]


def band_above_header(band):
    return [[*GAP, band, ""], [*NAMES, "Tension", "Shear"], LOADS]


def band_above_two_rows(band):
    return [[*GAP, band, ""], [*NAMES, "Tension", "Shear"], [*GAP, "kN", "kN"], LOADS]


def loads_in(content):
    return [(case.tension, case.shear) for case in cases_in(content)]


def test_a_band_of_working_loads_refuses_both_of_its_columns():
    with pytest.raises(UnreadableFileError, match=r"Column J .*not factored.*Column K \(“Working loads \(kN\) Shear"):
        read_cases((MORE_SCHEDULES / "working-loads-band.xlsx").read_bytes())


@pytest.mark.parametrize("layout", [band_in_header, band_above_header, band_above_two_rows])
@pytest.mark.parametrize(
    "band",
    [
        *("Working loads (kN)", "SERVICE", "Serviceability", "Un-factored actions", "SLS", "SWL", "Dead load"),
        *("Characteristic", "Design capacity", "Ultimate resistance", "φR (kN)", "Proof load"),
        *("Loads per plate", "Total loads", "Bracket loads", "Loads (kN/m)"),
    ],
)
def test_other_bands_of_the_kind(layout, band):
    with pytest.raises(UnreadableFileError, match=r"Column H .* may hold .*Column I .* may hold"):
        read_cases(text_of(*layout(band)))


def test_a_merged_band_reaches_as_far_as_it_is_merged():
    rows = [[*GAP, "Capacity"], [*NAMES, "Mode", "Page", "By", "Tension"], [*VALUES, "a", "b", "c", 10]]
    with pytest.raises(UnreadableFileError, match="may hold capacities"):
        read_cases(workbook_of(*rows, prepare=lambda sheet: sheet.merge_cells("H1:K1")))
    assert loads_in(workbook_of(*rows, prepare=lambda sheet: sheet.merge_cells("H1:J1"))) == [(10, None)]


@pytest.mark.parametrize("layout", [band_in_header, band_above_header])
@pytest.mark.parametrize("band", ["Design actions (kN)", "ULS", "Factored loads per anchor", "Strength limit state"])
def test_a_band_of_factored_loads_is_read(layout, band):
    assert loads_in(text_of(*layout(band))) == [(10, 5)]


@pytest.mark.parametrize("layout", [band_in_header, band_above_header])
def test_a_bands_unit_holds_for_both_columns(layout):
    assert loads_in(text_of(*layout("Loads (N)"))) == [(0.01, 0.005)]
    with pytest.raises(UnreadableFileError, match=r"Column H .* is in “tonnes”.*Column I .* is in “tonnes”"):
        read_cases(text_of(*layout("Loads (tonnes)")))


def test_symbols_above_the_header_are_no_units():
    assert loads_in(text_of([*GAP, "N", "V"], [*NAMES, "Tension", "Shear"], LOADS)) == [(10, 5)]


def test_units_in_a_third_row_of_the_header():
    top, second, row = band_in_header("Loads")
    assert loads_in(text_of(top, second, [*GAP, "N", "N"], row)) == [(0.01, 0.005)]
    with pytest.raises(UnreadableFileError, match="is in “t”"):
        read_cases(text_of(top, second, [*GAP, "t", "t"], row))


@pytest.mark.parametrize(
    "heading", ["Working tension (kN)", "Tension SLS", "tension_service", "Tension capacity", "N* per plate", "SWL"]
)
def test_a_single_heading_of_the_kind(heading):
    with pytest.raises(UnreadableFileError, match=r"Column H .* may hold"):
        read_cases(text_of([*NAMES, heading], ROW))


@pytest.mark.parametrize("below", [["(working)", ""], ["SLS", "SLS"], ["kN per plate", "kN per plate"]])
def test_a_qualifier_under_the_heading(below):
    with pytest.raises(UnreadableFileError, match=r"Column H .* may hold"):
        read_cases(text_of([*NAMES, "Tension", "Shear"], [*GAP, *below], LOADS))


def test_beside_working_loads_the_factored_ones_are_read():
    top, second = [*NAMES, "Working", "", "Ultimate", ""], [*GAP, *["Tension", "Shear"] * 2]
    assert loads_in(text_of(top, second, [*LOADS, 15, 7.5])) == [(15, 7.5)]
    top, second = [*NAMES, "Tension", "", "Shear", ""], [*GAP, *["SLS", "ULS"] * 2]
    assert loads_in(text_of(top, second, [*VALUES, 10, 15, 5, 7.5])) == [(15, 7.5)]


def test_a_repeated_header_under_another_band_is_another_table():
    with pytest.raises(UnreadableFileError, match="may hold loads that are not factored"):
        read_cases(text_of(*band_above_header("Ultimate"), *band_above_header("Working")))


@pytest.mark.parametrize(
    "note",
    [
        "ANCHORS - WORKING LOADS",
        "Note: all loads shown are service loads",
        "Loads are per base plate",
        "Loads in tonnes",
    ],
)
def test_a_title_or_footnote_that_says_so(note):
    for rows in ([[note], HEADER, ROW], [HEADER, ROW, [note]]):
        with pytest.raises(UnreadableFileError, match=f"may hold .*{note}"):
            read_cases(text_of(*rows))


@pytest.mark.parametrize(
    "note", ["SERVICE CORRIDOR", "Smith Group test hall", "Loads are ultimate: 1.5 x working loads", "Working drawings"]
)
def test_other_titles_do_not_stop_a_schedule(note):
    assert loads_in(text_of([note], HEADER, ROW)) == [(10, None)]

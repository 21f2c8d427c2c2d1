import pytest

from catalogue.fixture_files import read_products
from catalogue.records import build_catalogue
from catalogue.tables import OutsideTableError, Table


def table(*lines, **options):
    grid = [[cell.strip() for cell in line.split("|")] for line in lines]
    return Table(key="example", number="9", title="Example", grid=grid, **options)


DEPTHS = ("Depth | M10 | Cone [cone]", "Range [range] | 100 - 400 | -", "100 | 10 | 8", "400 | 40 | 64", "500 | | 90")
ANGLES = ("Angle | 0-55 | 60 | 90 to 180", "Xvd | 1 | 1.1 | 2")


def test_a_heading_has_a_label_and_a_key():
    assert [(column.label, column.key) for column in table(*DEPTHS).columns] == [("M10", "M10"), ("Cone", "cone")]


def test_a_factor_is_read_along_a_straight_line():
    assert table(*DEPTHS).down("cone").linear(250) == 36


def test_log_log_is_exact_for_a_power_law():
    """The cone is 0.008 h^1.5."""
    assert table(*DEPTHS).down("cone").log_log(225) == pytest.approx(27)


@pytest.mark.parametrize("manner", ["linear", "log_log"])
def test_nothing_is_extrapolated(manner):
    read = getattr(table(*DEPTHS).down("M10"), manner)
    assert [read(x) for x in (99.99999999999999, 100, 400, 450, 9000)] == [10, 10, 40, 40, 40]
    with pytest.raises(OutsideTableError, match=r"Table 9 has no value at 99\.9"):
        read(99.9)


@pytest.mark.parametrize(("angle", "factor"), [(0, 1), (55, 1), (57.5, 1.05), (90, 2), (135, 2)])
def test_a_heading_that_is_a_range_holds_its_value_throughout(angle, factor):
    assert table(*ANGLES).along("Xvd").linear(angle) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("angle", "columns"), [(-1e-12, ["0-55"]), (30, ["0-55"]), (57, ["0-55", "60"]), (60, ["60"]), (200, ["90 to 180"])]
)
def test_a_reading_names_the_cells_that_it_rests_on(angle, columns):
    curve = table(*ANGLES).along("Xvd")
    assert [curve.cells[point][1] for point in curve.points_read(angle)] == columns


@pytest.mark.parametrize("cell", [("500", "M10"), ("range", "cone"), ("range", "M10")])
def test_a_blank_a_dash_or_a_range_is_not_a_value(cell):
    assert not table(*DEPTHS).has(*cell)
    with pytest.raises(OutsideTableError):
        table(*DEPTHS).value(*cell)


def test_a_cell_can_hold_a_range():
    assert table(*DEPTHS).span("range", "M10") == (100, 400)


def test_a_correction_changes_every_reading_but_not_the_print():
    corrected = table(*DEPTHS, corrections={("400", "M10"): 30})
    assert (corrected.printed("400", "M10"), corrected.value("400", "M10")) == ("40", 30)
    assert corrected.down("M10").linear(250) == 20


@pytest.mark.parametrize(
    ("lines", "cause"),
    [(["h | a | b", "1 | 2"], "row 1: 2 cells under 3 headings"), (["h | a", "1 | 2", "1 | 3"], "the same key")],
)
def test_a_malformed_grid_is_refused(lines, cause):
    with pytest.raises(ValueError, match=cause):
        table(*lines)


def test_an_erratum_on_a_cell_that_does_not_exist_is_refused():
    product = read_products()[0]
    product["errata"][0] |= {"table": "pryout", "marks": [], "corrects": [["40", "M99", 1]]}
    with pytest.raises(ValueError, match=r"M99.*does not exist"):
        build_catalogue(version="", products=[product], studs=[])

"""Whole checks against values from elsewhere: a separate implementation, published reports and a printed sheet."""

import json

import pytest

from calculator.engine.core import checking
from tests.engine.checks import sheet
from tests.engine.plate.assessed import C6_PLUS, CATALOGUE, check, used, with_epoxy
from tests.engine.plate.plates import grid, one_load
from tests.engine.plate.test_expected_cases import close_to
from tests.expected import expected_cases

LINES = [
    pytest.param(*line.values(), id=line["case"]["mark"])
    for name in ("plates", "steel-plates")
    for line in expected_cases(f"assessed/{name}")
]


@pytest.mark.parametrize(("case", "expected"), LINES)
def test_a_plate_agrees_with_the_separate_implementation(case, expected):
    result = checking.report(checking.check(checking.read_case(case), CATALOGUE))
    result = json.loads(json.dumps(result, allow_nan=False))
    assert result["verdict"] == expected["verdict"]
    if expected["verdict"] == "refused":
        # These cases list one of the fields at fault.
        assert {problem["field"] for problem in result["problems"]} >= set(expected["fields"])
        return
    for load, wanted in zip(result["loads"], expected["loads"], strict=True):
        assert load["anchor_forces"] == [close_to(forces) for forces in wanted["anchor_forces"]]
        assert load["utilisation"] == close_to(wanted["utilisation"])
        assert list(load["utilisation"]) == list(wanted["utilisation"])
    assert result["governing"] == expected["governing"]


@pytest.mark.parametrize(
    ("size", "positions", "depth", "plate", "largest", "bond", "cone"),
    [
        ("M30", grid([-75, 75], [0]), 200, (250, 220), 30.27, 152.59, 154.01),
        ("M12", grid([-95, 95], [-65, 65]), 90, (240, 190), 18.54, 37.44, 37.34),
    ],
)
def test_a_published_report_comes_out_of_a_whole_check(size, positions, depth, plate, largest, bond, cone):
    """Two reports of Hilti PROFIS 3.1.38, with their resistances × 1.45 / 1.5 for the other partial factor."""
    stresses = {name: {"non_cracked": 18, "cracked": 9.5} for name in ("M12", "M30")}
    catalogue = with_epoxy(
        temperature_ranges=[{"short_term": 40, "long_term": 24, "bond": stresses}],
        strength_factors={str(strength): (strength / 20) ** 0.1 for strength in (20, 25, 30, 40, 50)},
    )
    (checked,) = check(
        catalogue,
        size=size,
        depth=depth,
        concrete_strength=25,
        member_thickness=400,
        positions=positions,
        plate={"width": plate[0], "length": plate[1], "thickness": 20},
        loads=one_load(Mx=5.5),
    ).loads
    assert max(checked.forces.tensions) == pytest.approx(largest, rel=0.002)
    for mode, published in (("bond", bond), ("cone", cone)):
        assert checked.findings[mode].force / checked.utilisation[mode] == pytest.approx(published, rel=0.002)


@pytest.mark.parametrize("size", sheet(C6_PLUS).sizes.values(), ids=lambda size: size.name)
class TestTheSheetOfC6Plus:
    """A pair far apart, with 1 kN on each anchor, has the capacities that the sheet prints for a group."""

    tables = sheet(C6_PLUS).tables

    def capacity(self, mode, size, load, **changes):
        pair = {
            "product": C6_PLUS,
            "size": size.name,
            "depth": size.depths[0],
            "concrete_strength": 30,
            "member_thickness": 1000,
            "plate": {"width": 2200, "length": 80, "thickness": 20},
            "positions": grid([-1000, 1000], [0]),
        }
        return 1 / used(**pair | changes, loads=one_load(**load))[mode]

    def test_table_2a(self, size):
        column = self.tables["concrete_tension"].down(size.name)
        worked = [self.capacity("bond", size, {"N": 2}, depth=depth) for depth in column.xs]
        assert worked == pytest.approx(column.ys, abs=0.1)

    def test_table_4a(self, size):
        column = self.tables["edge_shear"].down(size.name)
        worked = self.capacity("edge_shear", size, {"Vy": -2}, edges={"bottom": column.xs[0]})
        assert worked == pytest.approx(column.ys[0], abs=0.1)

    def test_table_4e(self, size):
        printed = self.tables["pryout"].value("70", size.name)
        assert self.capacity("pryout", size, {"Vy": 2}) == pytest.approx(printed, abs=0.1)

    def test_table_5a(self, size):
        table = self.tables["steel_shear"]
        for row in table.rows:
            steel, _, finish = row.key.partition(" ")
            worked = self.capacity("steel_shear", size, {"Vy": 2}, steel=steel, finish=finish)
            assert worked == pytest.approx(table.value(row.key, size.name), abs=0.1)

"""What must hold for any plate. The plates are seeded, and none is square."""

import random

import pytest

from calculator.engine.core import checking
from calculator.engine.core.working import Working
from calculator.engine.plate.geometry import Box, clipped, in_line, nearest_area, union_area
from calculator.engine.plate.report import load_detail
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check
from tests.engine.plate.plates import grid, random_plate


@pytest.fixture(params=range(24))
def case(request):
    draw = random.Random(request.param)
    case = random_plate(draw)
    if request.param % 4 == 0 and not in_line(case["positions"], 24):
        case["standoff"] = {"type": "gap", "height": 20}
    return case


def mirrored(case):
    """In the y axis."""
    swapped = {"left": "right", "right": "left"}
    return case | {
        "positions": [[-x, y] for x, y in case["positions"]],
        "edges": {swapped.get(side, side): edge for side, edge in case["edges"].items()},
        "loads": [load | {"Vx": -load["Vx"], "My": -load["My"], "T": -load["T"]} for load in case["loads"]],
    }


def turned(case):
    """By 90°, from +x towards +y."""
    becomes, plate = {"right": "top", "top": "left", "left": "bottom", "bottom": "right"}, case["plate"]
    return case | {
        "plate": plate | {"width": plate["length"], "length": plate["width"]},
        "positions": [[-y, x] for x, y in case["positions"]],
        "edges": {becomes[side]: edge for side, edge in case["edges"].items()},
        "loads": [
            load | {"Vx": -load["Vy"], "Vy": load["Vx"], "Mx": -load["My"], "My": load["Mx"]} for load in case["loads"]
        ],
    }


@pytest.mark.parametrize("move", [mirrored, turned, lambda case: turned(turned(mirrored(case)))])
def test_moving_everything_changes_nothing(case, move):
    before, after = check(**case), check(**move(case))
    assert before.verdict == after.verdict != "refused"
    assert (before.governing_load, before.governing_mode) == (after.governing_load, after.governing_mode)
    for one, other in zip(before.loads, after.loads, strict=True):
        assert other.forces.tensions == pytest.approx(one.forces.tensions, abs=1e-5)
        assert other.forces.shears == pytest.approx(one.forces.shears, abs=1e-5)
        assert other.utilisation == pytest.approx(one.utilisation)


def test_the_order_of_the_anchors_changes_nothing(case):
    before, after = check(**case), check(**case | {"positions": case["positions"][::-1]})
    assert [each.utilisation for each in after.loads] == [pytest.approx(each.utilisation) for each in before.loads]


def test_the_forces_balance_the_load(case):
    result = check(**case)
    for load in case["loads"]:
        picture = load_detail(result, load["name"])["picture"]
        anchors = list(zip(picture["anchor_forces"], case["positions"], strict=True))
        pulls = [(forces["tension"], x, y) for forces, (x, y) in anchors]
        if picture["bearing"]:
            pulls.append((-picture["bearing"]["force"], *picture["bearing"]["at"]))
        found = {
            "N": sum(force for force, _, _ in pulls),
            "Mx": sum(force * y for force, _, y in pulls) / 1000,
            "My": -sum(force * x for force, x, _ in pulls) / 1000,
            "Vx": sum(forces["shear_x"] for forces, _ in anchors),
            "Vy": sum(forces["shear_y"] for forces, _ in anchors),
            "T": sum(x * forces["shear_y"] - y * forces["shear_x"] for forces, (x, y) in anchors) / 1000,
        }
        assert found == pytest.approx({key: load[key] for key in found}, abs=1e-5)


def test_the_bearing_is_that_of_elastic_concrete(case):
    """Summed over small cells, with none of the solver's own integrals."""
    plane, plate, cells = check(**case).loads[0].forces.plane, case["plate"], 120
    xs, ys = ([plate[side] * ((i + 0.5) / cells - 0.5) for i in range(cells)] for side in ("width", "length"))
    squeeze = sum(max(0, -(plane.at_origin + plane.slope_x * x + plane.slope_y * y)) for x in xs for y in ys)
    force = 30_000 * squeeze * 1e-6 * plate["width"] * plate["length"] / cells**2 / 1000
    over_gap = (case["standoff"] or {}).get("type") == "gap"
    assert plane.bearing == (0 if over_gap else pytest.approx(force, rel=0.02, abs=0.05))


def test_the_logged_run_and_the_quick_verdict_agree_with_the_result(case):
    result = check(**case)
    for checked in result.loads:
        assert result.design.check(checked.load, Working()).utilisation == checked.utilisation
    assert checking.passes(result.case, read_catalogue()) == (result.verdict == "pass")


def test_a_load_case_does_not_depend_on_those_before_it(case):
    assert check(**case | {"loads": case["loads"][-1:]}).loads[0].utilisation == check(**case).loads[-1].utilisation


def test_the_areas_nearest_each_anchor_make_up_the_whole(case):
    box = Box(-300, -500, 260, 440)
    shares = [nearest_area(point, case["positions"], box) for point in case["positions"]]
    assert sum(shares) == pytest.approx(560 * 940)


def test_overlapping_squares_are_counted_once():
    """Three squares of 100 in an L, 60 apart: 160 × 160 less a corner of 60 × 60, then 20 × 160 cut off."""
    centres = grid((0, 60), (0, 60))[:3]
    assert union_area(centres, 100, Box(-30, -999, 999, 999)) == 160**2 - 60**2 - 20 * 160
    assert clipped(Box(0, 0, 1, 1).corners(), 1, 0, 0) == []

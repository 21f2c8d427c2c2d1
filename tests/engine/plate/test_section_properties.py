"""What must hold for any plate with a section."""

import json
from math import isfinite
from random import Random

import pytest

from calculator.engine.core import checking
from tests.engine.plate.plates import check
from tests.engine.plate.sections import accepted_section

pytestmark = pytest.mark.slow

SEEDS = range(60)


def applying(checked):
    return {mode: used for mode, used in checked.utilisation.items() if used is not None}


def turned(values):
    """A quarter turn, from +x to +y."""
    plate, column, edges = values["plate"], values["column"], values["edges"]
    sizes = {"width": column["length"], "length": column["width"]} if "length" in column else {}
    shape = {"i": "h", "h": "i"}.get(column["shape"], column["shape"])
    sides = {"right": "top", "top": "left", "left": "bottom", "bottom": "right"}
    return values | {
        "plate": plate | {"width": plate["length"], "length": plate["width"]},
        "column": column | sizes | {"shape": shape, "x": -column.get("y", 0), "y": column.get("x", 0)},
        "positions": [[-y, x] for x, y in values["positions"]],
        "edges": {sides[side]: distance for side, distance in edges.items()},
        "loads": [
            load | {"Vx": -load["Vy"], "Vy": load["Vx"], "Mx": -load["My"], "My": load["Mx"]}
            for load in values["loads"]
        ],
    }


def mirrored(values):
    """Left for right."""
    sides = {"left": "right", "right": "left"}
    return values | {
        "column": values["column"] | {"x": -values["column"].get("x", 0)},
        "positions": [[-x, y] for x, y in values["positions"]],
        "edges": {sides.get(side, side): distance for side, distance in values["edges"].items()},
        "loads": [load | {key: -load[key] for key in ("Vx", "My", "T")} for load in values["loads"]],
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_the_forces_balance_the_load_before_prying(seed):
    values, result = accepted_section(Random(seed))
    for checked in result.loads:
        forces, load = checked.forces, checked.load
        acting = [
            *zip(forces.before_prying, values["positions"], strict=True),
            (-forces.plane.bearing, forces.plane.bearing_at),
        ]
        assert sum(force for force, _ in acting) == pytest.approx(load.N, abs=1e-3)
        assert sum(force * y for force, (_, y) in acting) / 1000 == pytest.approx(load.Mx, abs=1e-3)
        assert sum(force * x for force, (x, _) in acting) / 1000 == pytest.approx(-load.My, abs=1e-3)
        assert all(abs(pried) >= abs(plain) for pried, plain in zip(forces.tensions, forces.before_prying, strict=True))


@pytest.mark.parametrize("move", [turned, mirrored])
@pytest.mark.parametrize("seed", SEEDS)
def test_turning_or_mirroring_everything_changes_nothing(seed, move):
    values, result = accepted_section(Random(seed))
    for before, after in zip(result.loads, check(**move(values)).loads, strict=True):
        assert applying(after) == pytest.approx(applying(before), rel=1e-4, abs=1e-5)
        assert after.forces.tensions == pytest.approx(before.forces.tensions, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_section_never_lowers_a_mode_of_the_anchors(seed):
    values, result = accepted_section(Random(seed))
    for flexible, rigid in zip(result.loads, check(**values | {"column": None}).loads, strict=True):
        for mode, used in list(rigid.utilisation.items())[:9]:
            assert used is None or flexible.utilisation[mode] >= used


@pytest.mark.parametrize("seed", range(10))
def test_every_accepted_geometry_gives_finite_numbers_and_working_that_agrees(seed):
    draw = Random(1000 + seed)
    for _ in range(20):
        _, result = accepted_section(draw)
        assert all(isfinite(used or 0) for checked in result.loads for used in checked.utilisation.values())
        report = json.loads(json.dumps(checking.report(result), allow_nan=False))
        shown = [line["value"] for section in report["working"] for line in section["lines"]]
        assert all(used in shown for used in result.governing.checked.utilisation.values() if used)

"""A plate's time grows in step with its load cases, and one load case costs only so many row checks."""

import random

from calculator.engine.core import checking
from catalogue.fixture_files import read_catalogue
from tests.benchmarks.measure import Ratio, best_times

ANCHOR = {
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 125,
    "concrete_strength": 32,
    "cracked": False,
    "member_thickness": 300,
}
ROW = ANCHOR | {"anchors": 2, "spacing": 200, "edge": 120, "tension": 10, "shear": 4}
PLATE = ANCHOR | {
    "plate": {"width": 300, "length": 240, "thickness": 20},
    "positions": [[-100, -75], [100, -75], [-100, 75], [100, 75]],
    "edges": {"right": 220},
}
SECTION = {"shape": "box", "width": 100, "length": 100, "weld": 6}
FULL_LOAD = {"name": "Wind", "N": 20, "Vx": 8, "Vy": 3, "Mx": 3, "My": -2, "T": 0.3}


def verdict_of(values):
    case, catalogue = checking.read_case(values), read_catalogue()
    assert checking.check(case, catalogue).verdict != "refused"
    return lambda: checking.check(case, catalogue).verdict


def random_loads(count):
    draw = random.Random(6)
    return [
        {key: str(number) if key == "name" else size * draw.uniform(-2, 2) for key, size in FULL_LOAD.items()}
        for number in range(count)
    ]


def benchmarks():
    loads = random_loads(1000)
    # The same loads in ten lots of 100, so that both timings are as long and a busy machine disturbs them alike.
    lots = [verdict_of(PLATE | {"loads": loads[start : start + 100]}) for start in range(0, 1000, 100)]
    at_once, in_lots = best_times(verdict_of(PLATE | {"loads": loads}), lambda: [lot() for lot in lots], rounds=9)
    yield Ratio("A plate with 1,000 load cases", "with 100", at_once, in_lots / 10, at_most=12)
    plate, row = best_times(verdict_of(PLATE | {"loads": [FULL_LOAD]}), verdict_of(ROW), rounds=15, repeat=50)
    yield Ratio("A 2 × 2 plate near an edge, one load case", "a row check", plate, row, at_most=25)
    for name, given in (("one load case", [FULL_LOAD]), ("100 load cases", loads[:100])):
        rigid = PLATE | {"loads": given}
        times = best_times(
            verdict_of(rigid | {"column": SECTION}), verdict_of(rigid), rounds=15, repeat=100 // len(given)
        )
        yield Ratio(f"That plate with a section, {name}", "without", *times, at_most=3)

"""Selecting from the whole catalogue, against a check of every step of every product, size and steel."""

from random import Random

from calculator.engine.search.selection import select_values
from catalogue.fixture_files import read_catalogue
from tests.benchmarks.measure import Ratio, best_times
from tests.engine.search.exhaustive import every_step, random_plate, random_row

FLOOR = "a check of every 5 mm step"
EVERY_PRODUCT_APPLIES = {
    "concrete_strength": 32,
    "cracked": False,
    "member_thickness": 250,
    "anchors": 2,
    "spacing": 200,
    "edge": 150,
    "tension": 15,
    "shear": 6,
}


def _ratio(work, cases):
    catalogue = read_catalogue()
    times = best_times(
        lambda: [select_values(case, catalogue).as_json() for case in cases],
        lambda: [every_step(case, catalogue) for case in cases],
        rounds=3,
    )
    return Ratio(work, FLOOR, *(time / len(cases) for time in times), 0.2)


def benchmarks():
    yield _ratio("Selecting for a pair near an edge", [EVERY_PRODUCT_APPLIES])
    yield _ratio("Selecting for a row, mean of 12 random cases", [random_row(Random(seed)) for seed in range(12)])
    yield _ratio("Selecting for a plate, mean of 4 random cases", [random_plate(Random(seed)) for seed in range(4)])

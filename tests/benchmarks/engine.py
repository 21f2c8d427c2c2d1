"""A row check with its working logged, against the same case as bare float arithmetic."""

from bisect import bisect_right
from math import isclose, log, sqrt

from calculator.engine.core import checking
from catalogue.fixture_files import read_catalogue
from tests.benchmarks.measure import Ratio, best_times

# A ledger angle: a row along an edge in cracked concrete, between the rows of the depth and strength tables.
CASE = {
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 130,
    "concrete_strength": 35,
    "cracked": True,
    "member_thickness": 200,
    "anchors": 4,
    "spacing": 250,
    "edge": 140,
    "tension": 6,
    "shear": 4,
    "shear_angle": 65,
}


def _straight(xs, ys, x):
    i = bisect_right(xs, x)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


def _log_log(xs, ys, x):
    i = bisect_right(xs, x)
    return ys[i - 1] * (x / xs[i - 1]) ** (log(ys[i] / ys[i - 1]) / log(xs[i] / xs[i - 1]))


def bare_arithmetic(h, f_c, b, n, a, e, alpha, tension, shear):
    """M16 Reo 502 Xtrem in cracked concrete, with the printed tables as tuples. No scope, no log, no result object."""
    depths, strengths = (110, 120, 125, 140, 150, 160), (20, 25, 32, 40, 50)
    X_na = min(1, 0.5 + a / (6 * h))
    layout = min(1, 0.25 + 0.5 * e / h) * X_na * ((1 + (n - 1) * min(1, a / (3 * h))) / (n * X_na))
    bond_factor = 0.57 * _straight(strengths, (0.95, 0.98, 1, 1.02, 1.05), f_c)
    cone_factor = 0.70 * _straight(strengths, (0.79, 0.88, 1, 1.12, 1.25), f_c)
    bond = _log_log(depths, (64.1, 69.9, 72.8, 81.6, 87.4, 93.2), h) * bond_factor * layout
    cone = _log_log(depths, (47.9, 54.5, 58.0, 68.7, 76.2, 84.0), h) * cone_factor * layout
    geometry = (3 * e + (n - 1) * a) / (3 * n * 45) * sqrt(e / 45) * min(1, sqrt(b / (1.5 * e)))
    geometry *= (3 * e + (n - 1) * min(a, 3 * e)) / (3 * e + (n - 1) * a)
    edge = 6.2 * 0.70 * _straight(strengths, (0.79, 0.86, 1, 1.11, 1.22), f_c) * geometry
    edge *= _straight((0, 55, 60, 70, 80, 90, 180), (1, 1, 1.1, 1.2, 1.5, 2, 2), alpha)
    pryout = 116.0 * min(bond_factor, cone_factor) * layout * min(1, h / 125) ** 1.5
    used = tension / min(bond, cone, 53.9), shear / min(edge, pryout, 33.1)
    return max(*used, sum(used) / 1.2)


def benchmarks():
    catalogue, case = read_catalogue(), checking.read_case(CASE)

    def logged():
        return checking.check(case, catalogue).peak_utilisation

    def bare():
        return bare_arithmetic(130.0, 35.0, 200.0, 4, 250.0, 140.0, 65.0, 6.0, 4.0)

    assert isclose(logged(), bare()), "The floor must work the same case."
    times = best_times(logged, bare, rounds=100, repeat=50)
    yield Ratio("A row check with its working logged", "the same case as bare float arithmetic", *times, 7)

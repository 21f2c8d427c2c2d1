"""What the engine can say about a design beyond its verdict. Nothing is stored."""

from calculator.engine.case import Case
from calculator.engine.checking import AnyCase, AnyResult
from calculator.engine.result import Result
from calculator.engine.search import fixes, loads, sizes, sweep
from catalogue.store import load_catalogue

MANY_LOADS = 25
"""A search on a plate with more load cases takes too long to run unasked."""


def is_slow(case: AnyCase) -> bool:
    return loads.load_count(case) > MANY_LOADS


def find_fixes(result: AnyResult, country: str = "") -> list[fixes.Fix]:
    return fixes.fixes(result, load_catalogue(), country)


def find_reserve(result: AnyResult) -> float | None:
    return loads.reserve(result, load_catalogue())


def find_sweeps(result: AnyResult) -> list[sweep.Sweep]:
    return sweep.sweeps(result, load_catalogue())


def check_each_size(result: AnyResult) -> list[Result]:
    """Table 1a, which is for rows only."""
    if result.sheet is None or not isinstance(result.case, Case):
        return []
    return sizes.each_size(result.case, result.sheet, load_catalogue())

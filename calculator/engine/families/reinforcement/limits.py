"""What refuses a starter bar. The anchor's own range of depths and its least distances do not apply."""

from calculator.engine.core.display import exact, listed
from calculator.engine.core.fields import NO_CATEGORY, STEELS
from calculator.engine.core.formula import formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.scope import LEAST_STRENGTH, Scope
from calculator.engine.families.reinforcement.length import POST_INSTALLED, REFERENCE_BOND
from catalogue.sheet import Sheet

GRADE = "500"
MAX_BOND_STRENGTH = REFERENCE_BOND[-1][1]
MIN_BOND_STRENGTH = 0.1
"""MPa. It is far below any assessment's, and only keeps the length finite."""
LARGE_BAR = 25
_RULE = "as reinforcement"


@formula("h_m", unit="mm", source=POST_INSTALLED)
def least_depth(d: float) -> float:
    """Minimum depth."""
    return 12 * d


@formula("a_m", unit="mm", source=POST_INSTALLED)
def least_spacing(d: float) -> float:
    """Minimum spacing, centre to centre."""
    return max(40, 4 * d) + d


@formula("c_m", unit="mm", source=POST_INSTALLED)
def least_cover(d: float, h: float) -> float:
    """Minimum cover."""
    return max(2 * d, 30 + 0.06 * h)


@formula("c_m", unit="mm", source=POST_INSTALLED)
def least_cover_of_large_bar(d: float, h: float) -> float:
    """Minimum cover."""
    return max(2 * d, 40 + 0.06 * h)


@formula("e_m", unit="mm")
def least_edge(c_m: float, d: float) -> float:
    """Minimum edge distance."""
    return c_m + d / 2


@formula("b_m", unit="mm")
def least_thickness(h: float, d: float) -> float:
    """Minimum member thickness."""
    return h + 3 * d


def can_be_reinforcement(sheet: Sheet) -> bool:
    return sheet.kind == "bar" and sheet.family in ("en", "assessed") and GRADE in sheet.steels


def accept_bar(scope: Scope) -> None:
    """The limits that do not wait for the depth."""
    case = scope.case
    if case.steel not in (None, GRADE):
        scope.refuse("steel", f"Steel: a development length is for grade 500 bar only, not {STEELS[case.steel or '']}.")
    _bond_strength(scope)
    scope.within("concrete_strength", case.concrete_strength, _RULE, least=LEAST_STRENGTH)
    if (case.anchors or 1) > 1:
        scope.within("spacing", case.spacing, _RULE, least=least_spacing.apply(scope.working, d=scope.size.diameter))
    if case.shear:
        scope.refuse(
            "shear",
            f"Shear per anchor must be 0, not {exact(case.shear)} kN: a development length is for tension only. "
            "Check shear across the joint apart, or design the bar as an anchor.",
        )
    if case.seismic_category not in (None, NO_CATEGORY):
        scope.refuse("seismic_category", "Seismic category: this development length is for static loads. Choose None.")
    _hole_and_temperature(scope)


def accept_depth(scope: Scope, depth: float) -> float:
    """Gives the least cover at this depth."""
    working = scope.working
    d = scope.size.diameter
    working.heading(2, "Depth, cover and member thickness")
    scope.within("depth", depth, _RULE, least=least_depth.apply(working, d=d))
    c_m = cover_needed(working, d=d, h=depth)
    at_depth = f"{_RULE} {exact(depth)} mm deep"
    scope.edges(least_edge.apply(working, c_m=c_m, d=d), at_depth)
    scope.thickness(least_thickness.apply(working, h=depth, d=d), at_depth)
    return c_m


def cover_needed(working: Working, *, d: float, h: float) -> float:
    return round((least_cover if d < LARGE_BAR else least_cover_of_large_bar).apply(working, d=d, h=h), 9)


def _bond_strength(scope: Scope) -> None:
    given = scope.case.bond_strength
    source = "the adhesive's assessment for post-installed reinforcement"
    if given is None:
        scope.refuse("bond_strength", f"Bond strength is required: take it from {source}.", missing=True)
    elif given > MAX_BOND_STRENGTH:
        scope.refuse(
            "bond_strength",
            f"Bond strength {exact(given)} MPa is above {MAX_BOND_STRENGTH} MPa, so it would be an anchor's value. "
            f"Take it from {source}, which is another document.",
        )
    scope.within("bond_strength", given, _RULE, least=MIN_BOND_STRENGTH, most=MAX_BOND_STRENGTH)


def _hole_and_temperature(scope: Scope) -> None:
    case = scope.case
    sheet = scope.sheet
    holes = [hole for hole in sheet.holes if hole != "flooded"]
    if (hole := case.hole or "dry") not in holes:
        only = f", only in a {listed(holes)} one" if holes else ""
        scope.refuse("hole", f"Hole condition: {sheet.title} cannot be reinforcement in a {hole} hole{only}.")
    hottest = max(sheet.temperatures)
    if case.max_temperature is not None and case.max_temperature > hottest:
        scope.refuse(
            "max_temperature",
            f"Highest service temperature {exact(case.max_temperature)} °C is above the maximum of "
            f"{exact(hottest)} °C that {sheet.title} has any data for.",
        )

"""Proof tests: the load, its ceiling and the sample. They show workmanship, and never raise a capacity.

The figures are second-hand, from BS 8539 annex B and AEFAC Technical Note 05. See docs/method-site.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple, TypedDict

from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.result import PASS, Result
from calculator.engine.core.threads import bar_area, stud_area
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.families import family_of
from calculator.engine.families.common.steel import STRENGTHS, strengths
from catalogue.sheet import Catalogue

LOAD_FACTOR = 1.5
"""From a service tension to a design tension."""
YIELD_SHARE = 0.7
HOLD = 30
"""Seconds."""
MAX_LOSS = 0.1
"""Of the load, during the hold."""
LEAST_SAMPLE = 3
LEAST_AFTER_FAILURE = 6
_LEAST_TENSION = 0.001
"""kN. Less than this is what is left over from solving a plate's forces."""


class Regime(NamedTuple):
    factor: float
    """On the service tension."""
    share: Fraction
    """Of the anchors."""

    @property
    def label(self) -> str:
        return f"{exact(self.factor)} × service tension, on {exact(float(100 * self.share))}% of the anchors"


REGIMES = {"1.5": Regime(1.5, Fraction(1, 40)), "1.25": Regime(1.25, Fraction(1, 20))}
DEFAULT_REGIME = "1.5"


class ProofBasis(TypedDict):
    """What a design gives its proof tests, in kN, mm² and MPa. An issued revision stores it."""

    tension: float
    """The largest design tension on one anchor."""
    circumstances: str
    """Such as the spacing of posts that it is for. It may be empty."""
    capacity: float
    """Of that anchor, standing alone."""
    capacities: list[float]
    """Likewise of each anchor of a plate, or of any one of a row."""
    stress_area: float
    yield_strength: float


def proof_basis(result: Result, catalogue: Catalogue) -> ProofBasis | None:
    """None unless it passes."""
    on_site = result.case.kind.moves.on_site
    if on_site is None or result.verdict != PASS or result.fixing is None:
        return None
    tensions, capacities, circumstances = on_site.lone_anchors(result, catalogue)
    largest = max(tensions)
    most_loaded = (held for tension, held in zip(tensions, capacities, strict=True) if tension > largest - 1e-6)
    return ProofBasis(
        tension=largest if largest >= _LEAST_TENSION else 0.0,
        circumstances=circumstances,
        capacity=min(most_loaded),
        capacities=capacities,
        stress_area=_stress_area(result.fixing),
        yield_strength=_yield_strength(result.fixing),
    )


def _stress_area(fixing: Fixing) -> float:
    if one_anchor := family_of(fixing.sheet).one_anchor:
        return one_anchor.stress_area(fixing)
    return (stud_area if fixing.sheet.kind == "stud" else bar_area)(fixing.size.diameter)


def _yield_strength(fixing: Fixing) -> float:
    """A bar's grade is its yield strength."""
    return strengths(fixing, UNLOGGED)[0] if fixing.steel in STRENGTHS else float(fixing.steel)


def _rounded_up(load: float) -> float:
    return ceil(10 * load - 1e-7) / 10


def _rounded_down(load: float) -> float:
    return floor(10 * load + 1e-7) / 10


def _steel_limit(basis: ProofBasis) -> float:
    return YIELD_SHARE * basis["stress_area"] * basis["yield_strength"] / 1000


def proof_ceiling(basis: ProofBasis) -> float:
    return _rounded_down(min(basis["capacity"], _steel_limit(basis)))


def least_ceiling(basis: ProofBasis, load: float = 0) -> float:
    """That of the weakest anchor which may be tested to this load. It need not be the most loaded one."""
    return min([proof_ceiling(basis), *(held for held in map(_rounded_down, basis["capacities"]) if held >= load)])


def weaker_anchors(basis: ProofBasis, load: float) -> list[int]:
    """The numbers of those that would be overloaded by a test that suits the most loaded anchor."""
    return [number for number, held in enumerate(basis["capacities"], start=1) if _rounded_down(held) < load]


@dataclass(frozen=True, slots=True)
class ProofLoad:
    load: float | None
    """kN. None where there is no tension to start from."""
    is_at_ceiling: bool
    """The load that was wanted is above the ceiling, which takes its place."""
    working: list[str]


def proof_load(
    basis: ProofBasis, regime: Regime, *, service_tension: float | None = None, typed: float | None = None
) -> ProofLoad:
    """``service_tension`` and ``typed``, a test load, are the engineer's. Each replaces what would lead to it."""
    ceiling = proof_ceiling(basis)
    working = []
    if typed is not None:
        wanted = typed
        working.append(f"The engineer set the load, at {exact(typed)} kN.")
    elif service_tension is None and not basis["tension"]:
        return ProofLoad(None, False, ["No anchor has any design tension, so there is no default load."])
    else:
        if service_tension is None:
            service_tension = basis["tension"] / LOAD_FACTOR
            largest = f"the largest design tension on one anchor {basis['circumstances']}".strip()
            working.append(
                f"Service tension: {largest}, {basis['tension']:.2f} kN, ÷ {LOAD_FACTOR} = {service_tension:.2f} kN."
            )
        else:
            working.append(f"The engineer set the service tension, at {exact(service_tension)} kN.")
        wanted = _rounded_up(regime.factor * service_tension)
        working.append(f"Load: {exact(regime.factor)} × {service_tension:.2f} = {wanted:.1f} kN, rounded up.")
    working.append(
        f"Ceiling: {ceiling:.1f} kN, the lesser of what that anchor holds alone, {basis['capacity']:.2f} kN, "
        f"and {YIELD_SHARE} × {basis['stress_area']:.1f} mm² × {exact(basis['yield_strength'])} MPa = "
        f"{_steel_limit(basis):.2f} kN, rounded down."
    )
    return ProofLoad(min(wanted, ceiling), wanted > ceiling, working)


def sample_size(anchors: int, regime: Regime, *, failures: int = 0, typed: int | None = None) -> int:
    """Of the anchors of one mark. ``typed`` is the engineer's number, before any failure."""
    if failures > 1:
        return anchors
    if failures:
        return min(max(ceil(2 * regime.share * anchors), 2 * (typed or 0), LEAST_AFTER_FAILURE), anchors)
    return min(typed or max(ceil(regime.share * anchors), LEAST_SAMPLE), anchors)

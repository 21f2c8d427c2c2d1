"""The combinations of AS/NZS 1170.0, 4.2.2, from a plate's unfactored loads. See docs/method-plate.md."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations as subsets
from typing import NamedTuple

from calculator.engine.core.display import exact
from calculator.engine.core.formula import formula
from calculator.engine.core.parsing import UnreadableError
from calculator.engine.plate.inputs.fields import COMPONENTS, MAX_LOADS
from calculator.engine.plate.inputs.values import Load, Term

SOURCE = "AS/NZS 1170.0, 4.2.2"
_DECIMALS = 12
"""So that 1.2 × 10 − 12 is no load at all."""


class Psi(NamedTuple):
    """The factors on an imposed load, with None for one that was not given."""

    psi_l: float | None = None
    psi_c: float | None = None
    psi_e: float | None = None


@formula("F", source=SOURCE)
def combined(gamma_G: float, F_G: float, gamma_Q: float, F_Q: float, gamma_X: float, F_X: float) -> float:
    """Combined."""
    return gamma_G * F_G + gamma_Q * F_Q + gamma_X * F_X


def factors_needed(unfactored: Sequence[Load]) -> list[str]:
    """The names of the ψ factors that these loads' combinations use."""
    needed = set()
    for loads in _by_support(unfactored).values():
        actions = {load.action for load in loads}
        if "Q" in actions:
            needed |= {name for name, action in (("psi_l", "Q"), ("psi_c", "W"), ("psi_e", "E")) if action in actions}
    return [name for name in Psi._fields if name in needed]


@lru_cache(maxsize=32)
def combinations(unfactored: tuple[Load, ...], psi: Psi) -> tuple[Load, ...]:
    """Each has its ``terms``, from which a check finds its sustained share. The factors that it needs must be given.

    Raises ``UnreadableError`` if there are too many.
    """
    found: list[Load] = []
    for support, loads in _by_support(unfactored).items():
        prefix = f"Support {support}: " if support else ""
        seen = set()
        for tried, terms in enumerate(
            _terms([load._replace(name=load.name.removeprefix(prefix)) for load in loads], psi)
        ):
            if len(found) > MAX_LOADS or tried > 10 * MAX_LOADS:
                raise UnreadableError(_TOO_MANY)
            if terms and terms not in seen:
                seen.add(terms)
                found.append(_load(prefix, terms))
    if len(found) > MAX_LOADS:
        raise UnreadableError(_TOO_MANY)
    return tuple(found)


_TOO_MANY = (
    f"they make more than the limit of {MAX_LOADS:,} load cases. "
    "Give fewer, or add together the imposed loads that always act together."
)


def total(terms: Sequence[Term], component: str, *, lasting: bool = False) -> float:
    """One component of a combination, or of the part of it that lasts."""
    return round(combined(**factors_and_loads(terms, component, lasting=lasting)), _DECIMALS) + 0.0


def factors_and_loads(terms: Sequence[Term], component: str, *, lasting: bool) -> dict[str, float]:
    """The values of ``combined``. X is the wind or the earthquake."""
    values = dict.fromkeys(combined.parameters, 0.0)
    for term in terms:
        key = term.load.action if term.load.action in ("G", "Q") else "X"
        values[f"gamma_{key}"] = term.lasting if lasting else term.factor
        values[f"F_{key}"] = getattr(term.load, component)
    return values


def _by_support(unfactored: Sequence[Load]) -> dict[str | None, list[Load]]:
    found: dict[str | None, list[Load]] = {}
    for load in unfactored:
        found.setdefault(load.support, []).append(load)
    return found


def _terms(loads: list[Load], psi: Psi) -> Iterator[tuple[Term, ...]]:
    """A term with no load, or a factor of 0, is left out."""
    permanent, imposed, winds, earthquakes = ([load for load in loads if load.action == key] for key in "GQWE")
    psi_l, psi_c, psi_e = (factor or 0.0 for factor in psi)

    def dead(factor: float) -> tuple[Term, ...]:
        return (Term(_added(permanent, "G"), factor, factor),) if permanent else ()

    def live(load: Load | None, factor: float, lasting: float) -> tuple[Term, ...]:
        return (Term(load, round(factor, _DECIMALS), round(lasting, _DECIMALS)),) if load and factor else ()

    yield dead(1.35)
    for Q in _acting_together(imposed):
        yield *dead(1.2), *live(Q, 1.5, 1.5 * psi_l)
        yield *dead(0.9), *live(Q, 1.5, 1.5 * psi_l)
        yield *dead(1.2), *live(Q, 1.5 * psi_l, 1.5 * psi_l)
    # Beside a wind or an earthquake, Q is already cut down to what is usually there. Up to ψl Q of that lasts.
    for W in winds:
        for with_wind in _acting_together(imposed) if imposed else [None]:
            yield *dead(1.2), Term(W, 1, 0), *live(with_wind, psi_c, min(psi_c, psi_l))
        yield *dead(0.9), Term(W, 1, 0)
    for E in earthquakes:
        for sense in (1, -1):
            for Q in _acting_together(imposed):
                yield *dead(1), Term(E, sense, 0), *live(Q, psi_e, min(psi_e, psi_l))
            yield *dead(1), Term(E, sense, 0)


def _acting_together(imposed: list[Load]) -> Iterator[Load]:
    """Any imposed load may be absent, and one may relieve another, so every choice of them is tried."""
    for count in range(len(imposed), 0, -1):
        for chosen in subsets(imposed, count):
            yield _added(chosen, "Q" if len(imposed) == 1 else f"({' + '.join(load.name for load in chosen)})")


def _added(loads: Sequence[Load], name: str) -> Load:
    sums = {key: round(sum(getattr(load, key) for load in loads), _DECIMALS) for key in COMPONENTS}
    return Load(name, **sums, action=loads[0].action)


def _load(prefix: str, terms: tuple[Term, ...]) -> Load:
    words = []
    for term in terms:
        factor = "" if abs(term.factor) == 1 else exact(abs(term.factor))
        words += ["−" if term.factor < 0 else "+", f"{factor}{term.load.name}"]
    N, Vx, Vy, Mx, My, T = (total(terms, key) for key in COMPONENTS)
    is_earthquake = any(term.load.action == "E" for term in terms)
    return Load(prefix + " ".join(words).removeprefix("+ "), N, Vx, Vy, Mx, My, T, seismic=is_earthquake, terms=terms)

"""How the plate's bending softens each anchor, and how its far side pries it."""

from bisect import bisect_left
from typing import NamedTuple

from calculator.engine.core.fields import MAX_LENGTH
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.layout import Layout, anchors_in_words
from calculator.engine.plate.section.strips import OwnLine, Strips

SOURCE = "Ours, after EN 1993-1-8"
LEVER = Quantity("m", "Lever from the nearest wall", unit="mm")
WIDTH = Quantity("b_e", "Width that one anchor bends", unit="mm")


@formula("L_b", unit="mm", source="EN 1993-1-8, Table 6.11")
def stretch_length(d: float, t_p: float, t_s: float) -> float:
    """Anchor's stretch length."""
    return 8 * d + t_p + t_s


@formula("g", unit="mm³", source=SOURCE)
def stiffness_ratio(b_e: float, t_p: float, L_b: float, A_s: float) -> float:
    """Plate's stiffness over anchor's."""
    return b_e * t_p**3 * L_b / (12 * A_s)


@formula("kappa", source=SOURCE)
def stiffness_share(m: float, g: float) -> float:
    """Share of the rigid stiffness."""
    return 3 * g / (3 * g + m**3)


@formula("n", unit="mm", source=SOURCE)
def prying_lever(e_u: float, m: float) -> float:
    """Prying lever, within the rim."""
    return min(e_u, 1.25 * m)


@formula("k", source=SOURCE)
def prying_factor(m: float, n: float, g: float) -> float:
    """Prying factor."""
    return 1 + max(0, (m**2 * n / 2 - g) / (m * n**2 + n**3 / 3 + g))


class Springs(NamedTuple):
    """For each anchor in the case's order."""

    shares: list[float]
    prying: list[float]


def find_springs(strips: Strips, layout: Layout, *, d: float, A_s: float, t_p: float, working: Working) -> Springs:
    """An anchor with several own lines takes the least stiffness and the most prying."""
    working.heading(1, "The plate's flexibility")
    L_b = stretch_length.apply(working, d=d, t_p=t_p, t_s=layout.standoff.height if layout.standoff else 0)

    def spring(line: OwnLine, log: Working) -> tuple[float, float]:
        m = log.state(LEVER, line.lever, "To the line through that wall's nearest point, square to the lever.")
        b_e = log.state(WIDTH, line.width, "Along that line, within m + d/2 each way, less what others share.")
        g = stiffness_ratio.apply(log, b_e=b_e, t_p=t_p, L_b=L_b, A_s=A_s)
        kappa = stiffness_share.apply(log, m=m, g=g)
        if layout.over_gap:
            return kappa, log.state(prying_factor, 1, "Over a gap there is nothing to pry against.")
        return kappa, prying_factor.apply(log, m=m, n=prying_lever.apply(log, e_u=line.to_rim, m=m), g=g)

    if working is not UNLOGGED:
        for line, members in _alike(strips):
            has_tie = any(len(strips.own_lines[index]) > 1 for index in members)
            tie = ", with the worse taken where two walls are as near" if has_tie else ""
            working.heading(1, f"Spring and prying: {anchors_in_words(members)}{tie}")
            spring(line, working)
    springs = Springs([], [])
    for lines in strips.own_lines:
        shares, factors = zip(*[spring(line, UNLOGGED) for line in lines], strict=True)
        springs.shares.append(min(shares))
        springs.prying.append(max(factors))
    return springs


def thickness_without_prying(strips: Strips, layout: Layout, *, d: float, A_s: float) -> int | None:
    """The least whole mm at which no anchor is pried. None over a gap, where none ever is."""

    def has_no_prying(t_p: int) -> bool:
        return max(find_springs(strips, layout, d=d, A_s=A_s, t_p=t_p, working=UNLOGGED).prying) == 1

    # Only g depends on the thickness, and it rises with it.
    return None if layout.over_gap else bisect_left(range(int(MAX_LENGTH)), True, lo=1, key=has_no_prying)


def _alike(strips: Strips) -> list[tuple[OwnLine, list[int]]]:
    """Each different own line, with the anchors that have it."""
    found: dict[tuple[float, ...], tuple[OwnLine, list[int]]] = {}
    for index, lines in enumerate(strips.own_lines):
        for line in lines:
            _, members = found.setdefault(tuple(round(length, 6) for length in line), (line, []))
            if index not in members:
                members.append(index)
    return list(found.values())

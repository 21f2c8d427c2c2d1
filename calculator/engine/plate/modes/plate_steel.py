"""Step 6: the plate's own steel, in bending and at its holes (AS 4100)."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from calculator.engine.core.display import figures
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.layout import anchors_in_words
from calculator.engine.plate.modes.breakout import CLEARLY_MORE
from calculator.engine.plate.section.flexible_plate import FlexiblePlate
from calculator.engine.plate.section.springs import SOURCE
from calculator.engine.plate.section.strips import Chain

TENSILE_STRENGTH = 410
"""MPa. That of grade 250 plate, which serves for every grade."""

MOMENT = Quantity("M", "Moment about the line", unit="kNmm")
CHAIN_WIDTH = Quantity("B", "Width of plate that carries them", unit="mm")


@formula("M_star", unit="kNmm/mm", source=SOURCE)
def moment_per_width(M: float, B: float) -> float:
    """Moment per unit width."""
    return M / B


@formula("phiM_el", unit="kNmm/mm", source="AS 4100, 5.2, kept elastic")
def elastic_moment(f_y: float, t_p: float) -> float:
    """Capacity per unit width."""
    return 0.9 * f_y * t_p**2 / 6000


@formula("beta_p", source=SOURCE)
def bending_used(M_star: float, phiM_el: float) -> float:
    """Plate bending utilisation."""
    return M_star / phiM_el


@formula("phiV_b", unit="kN", source="AS 4100, 9.2.2.4")
def ply_bearing(d: float, e_p: float, t_p: float, f_up: float) -> float:
    """Design capacity at the hole."""
    return 0.9 * min(3.2 * d, e_p - 1.5) * t_p * f_up / 1000


@formula("beta_h", source="AS 4100, 9.2.2.4")
def hole_used(V_i: float, phiV_b: float) -> float:
    """Hole bearing utilisation."""
    return V_i / phiV_b


class WorstChain(NamedTuple):
    chain: Chain
    total: float
    forces: list[float]
    forces_name: str


def worst_chain(
    chains: Sequence[Chain], force_sets: Mapping[str, list[float]], total_of: Callable[[Chain, list[float]], float]
) -> WorstChain | None:
    """The chain, and the set of forces, with the largest total per unit width. None if no anchor has a force."""
    worst = None
    largest = 0.0
    for name, forces in force_sets.items():
        for chain in chains:
            total = total_of(chain, forces)
            if total > largest * chain.width * CLEARLY_MORE:
                worst = WorstChain(chain, total, forces, name)
                largest = total / chain.width
    return worst


def check_bending(plate: FlexiblePlate, force_sets: Mapping[str, list[float]], working: Working) -> float:
    worst = worst_chain(plate.strips.chains, force_sets, _moment)
    if worst is None:
        working.heading(6, "Plate bending")
        return working.state(bending_used, 0.0, "No anchor pulls on the plate.")
    if working is not UNLOGGED:
        levers = sorted(worst.chain.levers.items())
        working.heading(6, f"Plate bending: {anchors_in_words(list(worst.chain.levers))}")
        terms = " + ".join(f"{figures(abs(worst.forces[index]))} × {figures(lever)}" for index, lever in levers)
        working.state(MOMENT, worst.total, f"{terms}, with {worst.forces_name}.")
        log_width(worst.chain, working)
    steel = plate.layout.plate
    M_star = moment_per_width.apply(working, M=worst.total, B=worst.chain.width)
    phiM_el = elastic_moment.apply(working, f_y=steel.f_y, t_p=steel.thickness)
    return bending_used.apply(working, M_star=M_star, phiM_el=phiM_el)


def log_width(chain: Chain, working: Working) -> None:
    (x, y), (u, v) = chain.line
    if abs(u) == 1:
        line = f"x = {figures(x)} mm"
    elif abs(v) == 1:
        line = f"y = {figures(y)} mm"
    else:
        line = f"through x = {figures(x)} mm, y = {figures(y)} mm, square to the nearest anchor's lever"
    because = f"On the line {line}: each anchor's lever plus d/2 to either side, as far as the rim."
    working.state(CHAIN_WIDTH, chain.width, because.replace("-", "−"))


def check_holes(plate: FlexiblePlate, shears: list[float], working: Working) -> float:
    layout = plate.layout

    def used(index: int, log: Working) -> float:
        e_p = layout.to_rim(index)
        phiV_b = ply_bearing.apply(log, d=plate.d, e_p=e_p, t_p=layout.plate.thickness, f_up=TENSILE_STRENGTH)
        return hole_used.apply(log, V_i=shears[index], phiV_b=phiV_b)

    each = [used(index, UNLOGGED) for index in range(len(shears))]
    if working is not UNLOGGED:
        worst = each.index(max(each))
        working.heading(6, f"Hole bearing: anchor {worst + 1}")
        used(worst, working)
    return max(each)


def _moment(chain: Chain, forces: list[float]) -> float:
    moment = 0.0
    for index, lever in chain.levers.items():
        moment += abs(forces[index]) * lever
    return moment

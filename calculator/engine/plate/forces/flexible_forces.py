"""Step 1: the anchors' tensions under a plate that bends. Their shears are those of the rigid plate."""

from calculator.engine.core.formula import formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.anchor_forces import Forces, log_plane, numbered
from calculator.engine.plate.forces.strain_plane import STEEL_MODULUS, balance
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.section.flexible_plate import FlexiblePlate
from calculator.engine.plate.section.springs import SOURCE


@formula("N_fi", unit="kN", source=SOURCE)
def sprung_tension(
    kappa: float, E_s: float, A_s: float, epsilon_0: float, k_x: float, x: float, k_y: float, y: float
) -> float:
    """Tension before prying."""
    return kappa * E_s * A_s * max(0, epsilon_0 + k_x * x + k_y * y) / 10**9


@formula("N_fi", unit="kN", source=SOURCE)
def sprung_force_over_gap(
    kappa: float, E_s: float, A_s: float, epsilon_0: float, k_x: float, x: float, k_y: float, y: float
) -> float:
    """Tension or compression."""
    return kappa * E_s * A_s * (epsilon_0 + k_x * x + k_y * y) / 10**9


@formula("N_pi", unit="kN", source=SOURCE)
def pried_tension(k: float, N_fi: float) -> float:
    """Tension with prying."""
    return k * N_fi


_TENSIONS = numbered(sprung_tension)
_GAP_FORCES = numbered(sprung_force_over_gap)
_PRIED = numbered(pried_tension)


def flexible_forces(
    plate: FlexiblePlate, load: Load, rigid: Forces, working: Working, *, with_springs: bool = True
) -> Forces:
    layout = plate.layout
    shares, prying = plate.springs
    plane = balance(layout, plate.stress_area, load, shares=shares, can_bear=plate.can_bear)
    if working is not UNLOGGED:
        if with_springs:
            plate.find_springs(working)
        working.heading(1, "Anchor forces: tension under the flexible plate")
        log_plane(plane, working, f"with each anchor on its spring. {_what_bears(plate)}")
    formulas = _GAP_FORCES if layout.over_gap else _TENSIONS
    before_prying = []
    tensions = []
    for index, (x, y) in enumerate(layout.positions):
        N_fi = formulas[index].apply(
            working,
            kappa=shares[index],
            E_s=STEEL_MODULUS,
            A_s=plate.stress_area,
            epsilon_0=plane.at_origin,
            k_x=plane.slope_x,
            x=x,
            k_y=plane.slope_y,
            y=y,
        )
        before_prying.append(N_fi)
        k = prying[index]
        tensions.append(_PRIED[index].apply(working, k=k, N_fi=N_fi) if N_fi and k > 1 else N_fi)
    return rigid._replace(tensions=tensions, plane=plane, before_prying=before_prying)


def _what_bears(plate: FlexiblePlate) -> str:
    if plate.layout.over_gap:
        return "Nothing bears over a gap"
    if plate.is_cleat:
        return "The whole of a cleat can bear"
    return "Only the plate within two thicknesses of the section can bear"

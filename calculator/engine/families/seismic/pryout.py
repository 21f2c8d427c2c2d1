"""Step 4b: concrete pryout."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import PRYOUT, temperature_row
from calculator.engine.families.seismic.readings import is_hot, nominal_column, single_anchor
from calculator.engine.families.seismic.tension import ConcreteTension

PRYOUT_OVER_BOND = Quantity("r_p", "Pryout over bond", source="EN 1992-4, 7.2.2.4 and Table C.3")


@formula("V_sheet", unit="kN", source="Checkpoint 4b")
def aci_from_cone(phiV_ucp: float, X_nc: float, G_cone: float) -> float:
    """Pryout by the data sheet."""
    return phiV_ucp * X_nc * G_cone


@formula("V_sheet", unit="kN", source="Checkpoint 4b")
def aci_from_bond(phiV_ucp: float, G_bond: float) -> float:
    """Pryout by the data sheet."""
    return phiV_ucp * G_bond


@formula("k_pry", source="ACI 318, 17.7.3", safeguard="pryout_limit")
def aci_pryout_limit(phiN_urc: float, V_sheet: float) -> float:
    """Pryout limit."""
    # 2.7 is the standard's 2 over the 0.75 that Table 2a includes, rounded up.
    return min(1, 2.7 * phiN_urc / V_sheet)


@formula("V_sheet", unit="kN", source="Checkpoint 4b")
def en_by_sheet(phiV_ucp: float, X_one: float, X_nc: float, X_ne: float, X_na: float) -> float:
    """Pryout by the data sheet."""
    return phiV_ucp * X_one * X_nc * X_ne * X_na


@formula("k_pry", source="EN 1992-4, 7.2.2.4", safeguard="pryout_limit")
def en_pryout_limit(r_p: float, phiN_urcp: float, phiN_urcc: float, V_sheet: float) -> float:
    """Pryout limit."""
    return min(1, min(r_p * phiN_urcp, phiN_urcc) / V_sheet)


@formula("phiV_urcp", unit="kN", source="Checkpoint 4b")
def design_pryout(V_sheet: float, k_pry: float) -> float:
    """Design pryout capacity."""
    return V_sheet * k_pry


def aci_pryout(fixing: Fixing, working: Working, tension: ConcreteTension) -> float:
    working.heading(4, "Pryout")
    basic = working.cell(
        PRYOUT, fixing.sheet.tables["pryout"], temperature_row(fixing.max_temperature), nominal_column(fixing)
    )
    product = aci_from_bond if is_hot(fixing) else aci_from_cone
    by_sheet = product.apply(working, phiV_ucp=basic, **tension.pryout_factors)
    k_pry = aci_pryout_limit.apply(working, phiN_urc=tension.capacity, V_sheet=by_sheet)
    return design_pryout.apply(working, V_sheet=by_sheet, k_pry=k_pry)


def en_pryout(fixing: Fixing, working: Working, tension: ConcreteTension) -> float:
    working.heading(4, "Pryout")
    basic = working.cell(
        PRYOUT, fixing.sheet.tables["pryout"], temperature_row(fixing.max_temperature), fixing.size.name
    )
    X_one = single_anchor(fixing, working, "pryout")
    by_sheet = en_by_sheet.apply(working, phiV_ucp=basic, X_one=X_one, **tension.pryout_factors)
    if fixing.anchors > 1:
        r_p = working.state(PRYOUT_OVER_BOND, 0.89, "A group: 2 × 0.5 for the hole gap × 0.75 / 0.85, rounded up.")
    else:
        r_p = working.state(PRYOUT_OVER_BOND, 0.86, "A single anchor: 2 × 0.5 for the hole gap × 0.85, rounded up.")
    k_pry = en_pryout_limit.apply(working, r_p=r_p, phiN_urcp=tension.bond, phiN_urcc=tension.cone, V_sheet=by_sheet)
    return design_pryout.apply(working, V_sheet=by_sheet, k_pry=k_pry)

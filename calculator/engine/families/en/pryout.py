"""Step 4b: concrete pryout."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import PRYOUT, temperature_row
from calculator.engine.families.en.tension import ConcreteTension

TABLED_DEPTH = Quantity("h_p", "Depth that the table is for", unit="mm")
_CLAUSE = "EN 1992-4, 7.2.2.4"


@formula("X_p", source="Step 2")
def concrete_effect(X_ncr_bond: float, X_nc_bond: float, X_ncr_cone: float, X_nc_cone: float) -> float:
    """Cracking and strength effect."""
    return min(X_ncr_bond * X_nc_bond, X_ncr_cone * X_nc_cone)


@formula("k_depth", source=_CLAUSE, safeguard="pryout_depth")
def shallow_anchor(h: float, h_p: float) -> float:
    """Shallow anchor."""
    return min(1, h / h_p) ** 1.5


@formula("k_service", source=_CLAUSE, safeguard="pryout_service")
def service_conditions(X_flood: float, X_sus: float) -> float:
    """Flooded or sustained."""
    return X_flood * X_sus


@formula("phiV_urcp", unit="kN", source="Checkpoint 4b")
def design_pryout(phiV_ucp: float, X_p: float, L: float, k_depth: float, k_service: float) -> float:
    """Design pryout capacity."""
    return phiV_ucp * X_p * L * k_depth * k_service


def pryout(fixing: Fixing, working: Working, tension: ConcreteTension) -> float:
    table = fixing.sheet.tables["pryout"]
    size = fixing.size.name
    working.heading(4, "Pryout")
    basic = working.cell(PRYOUT, table, temperature_row(fixing.max_temperature), size)
    bond = tension.bond_factors
    cone = tension.cone_factors
    # The sheets do not say whether the bond's factors or the cone's go with this table.
    X_p = concrete_effect.apply(
        working, X_ncr_bond=bond.X_ncr, X_nc_bond=bond.X_nc, X_ncr_cone=cone.X_ncr, X_nc_cone=cone.X_nc
    )
    k_depth = shallow_anchor.apply(working, h=fixing.depth, h_p=working.cell(TABLED_DEPTH, table, "depth", size))
    k_service = service_conditions.apply(working, X_flood=tension.flooded, X_sus=tension.sustained)
    return design_pryout.apply(working, phiV_ucp=basic, X_p=X_p, L=tension.layout, k_depth=k_depth, k_service=k_service)

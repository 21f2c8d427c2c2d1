"""Step 5: steel shear."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.verdict import STEEL_SHEAR
from calculator.engine.families.seismic.readings import single_anchor

IN_A_GROUP = Quantity("V_group", "Steel shear capacity in a group", unit="kN")
_GALVANISED_ROWS = {"5.8": "5.8 galvanised", "8.8": "8.8 galvanised"}


@formula("phiV_us", unit="kN", source="Table 5a")
def single_steel_shear(V_group: float, X_one: float) -> float:
    """Steel shear capacity."""
    return V_group * X_one


def finish_matters(fixing: Fixing) -> bool:
    """Whether Table 5a has a row of its own for this steel when it is galvanised."""
    return fixing.sheet.tables["steel_shear"].has(_GALVANISED_ROWS.get(fixing.steel, ""), fixing.size.name)


def shear_row(fixing: Fixing) -> str:
    return _GALVANISED_ROWS[fixing.steel] if fixing.finish == "galvanised" and finish_matters(fixing) else fixing.steel


def steel_shear(fixing: Fixing, working: Working) -> float:
    table = fixing.sheet.tables["steel_shear"]
    size = fixing.size.name
    row = shear_row(fixing)
    if fixing.anchors > 1 or "single_anchor" not in fixing.sheet.rules:
        return working.cell(STEEL_SHEAR, table, row, size)
    in_group = working.cell(IN_A_GROUP, table, row, size)
    return single_steel_shear.apply(working, V_group=in_group, X_one=single_anchor(fixing, working, "steel_shear"))

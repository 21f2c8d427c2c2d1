"""The ways in which a plate's anchors can fail, each declared once."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING

from calculator.engine.core.mode import COMBINED, CONCRETE, SHEAR, STEEL, TENSION, Mode, by_name
from calculator.engine.core.working import Working
from calculator.engine.plate.modes.combined import CONCRETE_TENSION, check_concrete
from calculator.engine.plate.modes.pryout import check_pryout, pryout_utilisation

if TYPE_CHECKING:
    from calculator.engine.plate.design import LoadResult


def _bond(checked: "LoadResult", working: Working) -> float:
    if not checked.tension.loaded:
        working.heading(2, "Bond, cone and splitting")
        return working.state(CONCRETE_TENSION, 0.0, "No anchor is in tension.")
    used, checked.findings["bond"] = checked.resistances.bond.check(checked.tension, working)
    return used


def _cone(checked: "LoadResult", working: Working) -> float:
    if not checked.tension.loaded:
        return 0.0
    used, checked.findings["cone"] = checked.resistances.cone.check(checked.tension, checked.forces.plane, working)
    return used


def _splitting(checked: "LoadResult", working: Working) -> float | None:
    found = checked.resistances.splitting.check(checked.tension, working) if checked.tension.loaded else None
    if found is None:
        return None
    used, checked.findings["splitting"] = found
    return used


def _pryout(checked: "LoadResult", working: Working) -> float:
    if not checked.shear.loaded:
        working.heading(4, "Pryout")
        return working.state(pryout_utilisation, 0.0, "No anchor is in shear.")
    design = checked.design
    factor = partial(design.one_anchor.pryout_factor, design.fixing)
    shared = checked.resistances
    used, checked.findings["pryout"] = check_pryout(shared.bond, shared.cone, checked.shear, working, factor=factor)
    return used


def _edge_shear(checked: "LoadResult", working: Working) -> float | None:
    used, checked.edge = checked.situation.edge_shear.check(checked.load, checked.forces.shear_vectors, working)
    return used


def _steel_tension(checked: "LoadResult", working: Working) -> float:
    return checked.situation.steel.tension(checked.forces.tensions, working)


def _steel_shear(checked: "LoadResult", working: Working) -> float:
    return checked.situation.steel.shear(checked.forces.shears, working)


def _steel_combined(checked: "LoadResult", working: Working) -> float:
    return checked.situation.steel.combined(checked.forces.tensions, checked.forces.shears, working)


def _concrete_combined(checked: "LoadResult", working: Working) -> float:
    tensions, shears = in_concrete(checked.utilisation, TENSION), in_concrete(checked.utilisation, SHEAR)
    return check_concrete(tensions, shears, working, is_earthquake=checked.situation.earthquake is not None)


def in_concrete(utilisation: Mapping[str, float | None], action: str) -> dict[str, float]:
    """The utilisation of each of the concrete's modes in tension, or in shear."""
    return {
        name: utilisation.get(name) or 0.0
        for name, mode in PLATE_MODES.items()
        if mode.action == action and mode.material == CONCRETE
    }


PLATE_MODES = by_name(
    Mode(
        name="steel_tension",
        label="Steel tension",
        short_label="St. N",
        step=3,
        action=TENSION,
        material=STEEL,
        check=_steel_tension,
    ),
    Mode(name="bond", label="Bond", short_label="Bond", step=2, action=TENSION, material=CONCRETE, check=_bond),
    Mode(
        name="cone", label="Concrete cone", short_label="Cone", step=2, action=TENSION, material=CONCRETE, check=_cone
    ),
    Mode(
        name="splitting",
        label="Splitting",
        short_label="Split",
        step=2,
        action=TENSION,
        material=CONCRETE,
        check=_splitting,
    ),
    Mode(
        name="steel_shear",
        label="Steel shear",
        short_label="St. V",
        step=5,
        action=SHEAR,
        material=STEEL,
        check=_steel_shear,
    ),
    Mode(name="pryout", label="Pryout", short_label="Pry.", step=4, action=SHEAR, material=CONCRETE, check=_pryout),
    Mode(
        name="edge_shear",
        label="Concrete edge shear",
        short_label="Edge",
        step=4,
        action=SHEAR,
        material=CONCRETE,
        check=_edge_shear,
    ),
    Mode(
        name="steel_combined",
        label="Steel, combined",
        short_label="St.NV",
        step=6,
        action=COMBINED,
        material=STEEL,
        check=_steel_combined,
    ),
    Mode(
        name="concrete_combined",
        label="Concrete, combined",
        short_label="C.NV",
        step=6,
        action=COMBINED,
        material=CONCRETE,
        check=_concrete_combined,
    ),
)
"""In the order of tables and of the JSON."""

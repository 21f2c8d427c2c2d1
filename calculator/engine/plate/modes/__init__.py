"""The ways in which a plate and its anchors can fail, each declared once."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING

from calculator.engine.core.mode import COMBINED, CONCRETE, SHEAR, STEEL, TENSION, Mode, by_name
from calculator.engine.core.working import Working
from calculator.engine.plate.modes.combined import CONCRETE_TENSION, check_concrete
from calculator.engine.plate.modes.plate_steel import check_bending, check_holes
from calculator.engine.plate.modes.pryout import check_pryout, pryout_utilisation
from calculator.engine.plate.modes.weld import check_weld

if TYPE_CHECKING:
    from calculator.engine.plate.design import LoadResult

OF_PLATE = "plate"
"""The action of the plate's own modes. They depend on neither the anchors' depth nor their grade."""
NEED_SECTION = ("plate_bending", "hole_bearing", "weld")
BY_SHEAR_ALONE = ("steel_shear", "pryout", "edge_shear")
"""The anchors' modes that are the same for a rigid plate and a flexible one."""


def _bond(checked: "LoadResult", working: Working) -> float:
    if not checked.tension.loaded:
        working.heading(2, "Bond, cone and splitting")
        return working.state(CONCRETE_TENSION, 0.0, "No anchor is in tension.")
    used, checked.findings["bond"] = checked.resistances.bond.check(checked.tension, working)
    return used


def _cone(checked: "LoadResult", working: Working) -> float:
    if not checked.tension.loaded:
        return 0.0
    used, checked.findings["cone"] = checked.resistances.cone.check(checked.tension, checked.forces, working)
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


def _bearing(checked: "LoadResult", working: Working) -> float | None:
    design = checked.design
    return None if design.layout.over_gap else design.bearing.check(checked.load, checked.forces.plane, working)


def _plate_bending(checked: "LoadResult", working: Working) -> float | None:
    plate = checked.design.flexible
    return check_bending(plate, _forces_on_plate(checked), working) if plate else None


def _hole_bearing(checked: "LoadResult", working: Working) -> float | None:
    plate = checked.design.flexible
    return check_holes(plate, checked.forces.shears, working) if plate else None


def _weld(checked: "LoadResult", working: Working) -> float | None:
    plate = checked.design.flexible
    if plate is None or plate.column.weld is None:
        return None
    return check_weld(plate, checked.load, _forces_on_plate(checked), working, leg=plate.column.weld)


def _forces_on_plate(checked: "LoadResult") -> dict[str, list[float]]:
    """Prying only lessens the moment at the section, so it is left out."""
    rigid, flexible = (each.forces for each in checked.force_sets)
    return {
        "the rigid plate's forces": rigid.tensions,
        "the flexible plate's forces before prying": flexible.before_prying or flexible.tensions,
    }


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
    Mode(name="bearing", label="Bearing", short_label="Bear.", step=6, action=OF_PLATE, check=_bearing),
    Mode(
        name="plate_bending", label="Plate bending", short_label="Bend", step=6, action=OF_PLATE, check=_plate_bending
    ),
    Mode(name="hole_bearing", label="Hole bearing", short_label="Hole", step=6, action=OF_PLATE, check=_hole_bearing),
    Mode(name="weld", label="Weld", short_label="Weld", step=6, action=OF_PLATE, check=_weld),
)
"""In the order of tables and of the JSON."""

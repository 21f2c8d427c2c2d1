"""An angle along a wall, on a row of anchors. See docs/method-situations.md."""

from calculator.engine.anchor.methods import method_in_force, methods_allowed
from calculator.engine.core.case import Problem
from calculator.engine.core.display import exact
from calculator.engine.core.fields import BY_SHEET, BY_STANDARD, NO_CATEGORY, length_field
from calculator.engine.core.formula import formula
from calculator.engine.core.products import find_size
from calculator.engine.core.working import Quantity, Working
from calculator.engine.families.common.case import RowCase
from calculator.engine.situations.case import RowSituationCase
from calculator.engine.situations.situation import (
    COMBINATIONS,
    Derivation,
    Situation,
    Spacing,
    Values,
    declare,
    fault,
    in_metres,
    load_field,
    long_length,
)
from catalogue.sheet import Sheet

MAX_ANCHOR_SPACING = 3000
"""mm. No ledger angle spans farther."""

FIELDS = declare(
    "ledger",
    load_field("permanent", "Permanent load", "G", "kN/m", "Unfactored, with the angle's own weight."),
    load_field("imposed", "Imposed load", "Q", "kN/m", "Unfactored.", "None"),
    length_field("eccentricity", "Load eccentricity", "e_l", "From the wall's face to where the load bears."),
    long_length("heel", "Heel", "z", "From the anchors down to the bottom of the leg that bears on the wall.", least=1),
    length_field("top_edge", "Edge above", "", "From the anchors up to a free edge.", if_empty="No edge near"),
)
_CONTINUITY = Quantity("k", "Continuity of the angle", source="Beam on rigid supports")


@formula("w_star", unit="kN/m", source=COMBINATIONS)
def design_load(G: float, Q: float) -> float:
    """Design load on the angle."""
    return max(1.35 * G, 1.2 * G + 1.5 * Q)


@formula("V_star", unit="kN", source="Statics")
def anchor_shear(k: float, w_star: float, a: float) -> float:
    """Shear on the most loaded anchor."""
    return k * w_star * a / 1000


@formula("N_star", unit="kN", source="Triangular bearing below the anchors")
def anchor_tension(V_star: float, e_l: float, z: float) -> float:
    """Its tension, all sustained."""
    return V_star * e_l / (2 * z / 3)


def _continuity(anchors: int, working: Working) -> float:
    if anchors == 2:
        return working.state(_CONTINUITY, 1.0, because="Two anchors share the load equally.")
    if anchors == 3:
        return working.state(_CONTINUITY, 1.25, because="The middle anchor of three takes more than its share.")
    return working.state(_CONTINUITY, 1.15, because="Of four anchors or more, the second takes more than its share.")


def _derive(values: Values, row: RowCase) -> Derivation:
    working = Working()
    working.heading(0, "Load on one anchor")
    w_star = design_load.apply(working, G=values["permanent"], Q=values["imposed"])
    shear = anchor_shear.apply(working, k=_continuity(row.anchors or 2, working), w_star=w_star, a=row.spacing or 0)
    tension = anchor_tension.apply(working, V_star=shear, e_l=values["eccentricity"], z=values["heel"])
    return Derivation(
        {"tension": tension, "shear": shear, "sustained": True, "top_edge": values.get("top_edge")},
        working,
        statements=[
            "The edge distance is to the edge below the anchors. The angle is taken to bear on the wall without "
            "packers, and to overhang each end anchor by no more than half the spacing."
        ],
        site_notes=[
            f"Angle to bear on the wall without packers, for at least {exact(values['heel'])} mm below the anchors, "
            "and to overhang each end anchor by no more than half the spacing.",
            f"Load to bear no more than {exact(values['eccentricity'])} mm from the wall.",
        ],
    )


def _refusals(case: RowSituationCase, sheet: Sheet | None) -> list[Problem]:
    found = []
    if (case.anchors or 1) < 2:
        message = "Anchors in the row: a ledger needs at least two."
        found.append(Problem("anchors", message, missing=case.anchors is None))
    if case.shear_angle:
        message = "Shear direction must be 0° for a ledger, whose load is straight down, towards the edge below."
        found.append(Problem("shear_angle", message))
    top_edge = case.situation.get("top_edge")
    if top_edge is not None and sheet:
        size = find_size(sheet, case.size)
        if method_in_force(case, sheet) == BY_SHEET or BY_STANDARD not in methods_allowed(sheet):
            message = "Method: a data sheet has no rule for an edge above a ledger. It needs the standard."
            found.append(Problem("method", message))
        elif size and top_edge < (e_m := sheet.tables["minima"].values["e_m", size.name]):
            cause = f"{exact(top_edge)} mm is below the minimum of {exact(e_m)} mm for {size.name}."
            found.append(fault(FIELDS["top_edge"], cause))
    return found


LEDGER = Situation(
    type="ledger",
    title="Ledger angle",
    description="An angle along a wall that carries a floor or roof, on a row of anchors.",
    fields=FIELDS,
    groups={"Loads on the ledger": ("permanent", "imposed"), "Angle": ("eccentricity", "heel", "top_edge")},
    required=("permanent", "eccentricity", "heel"),
    defining_key="permanent",
    choices=("heel",),
    faults=lambda values: in_metres(FIELDS["eccentricity"], values.get("eccentricity"), 1),
    defaults=lambda values: {"imposed": 0.0},
    always_shown=("top_edge",),
    refusals=_refusals,
    derive=_derive,
    spacing=Spacing(
        field="spacing",
        of=lambda case: case.spacing,
        at=lambda case, spacing: case.changed(spacing=spacing),
        least=10,
        most=MAX_ANCHOR_SPACING,
        # Closer anchors carry less but hold less too, and a capacity jumps where they cease to be a group.
        is_regular=False,
        subject="Anchors",
        proviso="The angle may need less.",
    ),
    heel_key="heel",
    top_edge_key="top_edge",
    not_checked=("The angle, and its deflection", "Loads along the wall, or away from it"),
    in_brief=lambda values: f"G {exact(values['permanent'])} kN/m\nQ {exact(values.get('imposed', 0))} kN/m",
)


class LedgerCase(RowSituationCase):
    __slots__ = ()
    kind_name = "ledger"
    described_by = LEDGER
    usual_category = NO_CATEGORY
    usual_method = BY_STANDARD

"""Floor-mounted equipment in an earthquake: the fixing of one foot. See docs/method-situations.md."""

from itertools import combinations
from math import dist
from typing import Any

from calculator.engine.core.case import Problem
from calculator.engine.core.category import default_category
from calculator.engine.core.display import exact, figures
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.situations.case import PlateSituationCase, RowSituationCase, SituationCase
from calculator.engine.situations.plant import fields
from calculator.engine.situations.plant.feet import closest_feet
from calculator.engine.situations.plant.hazard import horizontal_coefficient
from calculator.engine.situations.plant.loads import derive
from calculator.engine.situations.situation import Situation, Values, fault
from catalogue.sheet import Sheet


def _refusals(case: SituationCase, sheet: Sheet | None) -> list[Problem]:
    found = []
    code = case.situation.get("code")
    if case.seismic_category is None and default_category(sheet) == NO_CATEGORY:
        message = "Seismic category is required for plant in an earthquake: C1, C2, or None for static resistances."
        found.append(Problem("seismic_category", message, missing=True))
    elif case.seismic_category == NO_CATEGORY and code in (fields.NZS_4219, fields.NZS_1170):
        message = f"Seismic category must be C1 or C2 with {code}, which needs anchors assessed for earthquake."
        found.append(Problem("seismic_category", message))
    if isinstance(case, RowSituationCase):
        if case.side_edge is not None:
            message = "Side edge distance: an earthquake pushes at both edges of a corner. Check the foot as a plate."
            found.append(Problem("side_edge", message))
        if case.shear_angle:
            message = "Shear direction must be 0° for plant, as an earthquake may push straight at the edge."
            found.append(Problem("shear_angle", message))
    return found


def _limits(values: Values, depth: float) -> list[Problem]:
    closest = closest_feet(values["feet"])
    if closest >= 3 * depth - 1e-9:
        return []
    cause = (
        f"are as close as {figures(closest)} mm, which is less than three times the depth of {exact(depth)} mm. "
        "Their anchors would share one cone of concrete."
    )
    return [fault(fields.FIELDS["feet"], cause)]


def _cautions(values: Values, result: Any) -> list[str]:
    case, fixing = result.case, result.fixing
    if isinstance(case, PlateCase):
        spread = max((dist(*pair) for pair in combinations(case.positions or (), 2)), default=0.0)
    else:
        spread = (fixing.anchors - 1) * fixing.spacing
    gap = closest_feet(values["feet"]) - spread
    if gap >= 3 * fixing.depth - 1e-9:
        return []
    return [
        f"The anchors of two feet may be as close as {figures(max(gap, 0))} mm, less than three times their depth. "
        "Each foot is checked as if it stood alone."
    ]


def _in_brief(values: Values) -> str:
    coefficient = horizontal_coefficient({**fields.defaults(values), **values}, UNLOGGED)
    return f"{exact(values['weight'])} kN at {figures(coefficient, 3)} g\n{len(values['feet'])} feet"


PLANT = Situation(
    type="plant",
    title="Plant in an earthquake",
    description="The fixing of one foot of floor-mounted equipment, in an earthquake.",
    fields=fields.FIELDS,
    groups={
        "The unit": ("weight", "height", "feet", "centre", "prying"),
        "Earthquake action": (
            *("code", "horizontal", "Z", "kpZ", "above_ground", "soil", "level", "building_height"),
            *("R", "R_c", "R_p", "I_c", "a_c", "vertical"),
        ),
    },
    required=("weight", "height", "feet", "prying"),
    defining_key="weight",
    choices=("prying",),
    faults=fields.faults,
    defaults=fields.defaults,
    always_shown=("centre",),
    presets=(fields.ZONES, fields.HAZARDS),
    nested=fields.nested,
    unnested=fields.unnested,
    schema=fields.schema,
    refusals=_refusals,
    derive=derive,
    limits=_limits,
    cautions=_cautions,
    is_earthquake=True,
    not_checked=("The unit, its frame and its feet", "Springs and snubbers"),
    in_brief=_in_brief,
)


class PlantRowCase(RowSituationCase):
    __slots__ = ()
    kind_name = "plant"
    described_by = PLANT


class PlantPlateCase(PlateSituationCase):
    __slots__ = ()
    kind_name = "plant_base"
    described_by = PLANT

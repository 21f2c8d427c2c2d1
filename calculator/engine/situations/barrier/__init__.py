"""One post of a balustrade or other barrier, on a plate. See docs/method-situations.md."""

from typing import Any

from calculator.engine.core.display import exact, figures
from calculator.engine.situations.barrier import fields
from calculator.engine.situations.barrier.loads import derive
from calculator.engine.situations.case import PlateSituationCase, with_values
from calculator.engine.situations.situation import LEAST_LENGTH, Situation, Spacing, Values

MAX_POST_SPACING = 6000
"""mm. No rail spans farther."""


def _cautions(values: Values, result: Any) -> list[str]:
    """The barrier runs along x, whichever way it is mounted."""
    xs = [x for x, _ in result.case.positions]
    gap = values["spacing"] - (max(xs) - min(xs))
    if gap >= 3 * result.fixing.depth:
        return []
    return [
        f"The anchors of two posts are {figures(max(gap, 0))} mm apart, less than three times their depth, so they "
        "share their concrete. Each post is checked as if it stood alone."
    ]


def _in_brief(values: Values) -> str:
    return f"{exact(values['line_load'])} kN/m at {exact(values['height'])} mm\nPosts at {exact(values['spacing'])} mm"


BARRIER = Situation(
    type="barrier",
    title="Balustrade post",
    description="One post of a balustrade or other barrier, on a plate.",
    fields=fields.FIELDS,
    groups={
        "Barrier": ("mounting", "height", "spacing", "offset"),
        "Loads on the barrier": ("line_load", "point_load", "infill_pressure", "vertical_load"),
        "Wind and weight": ("wind_pressure", "infill_height", "weight"),
    },
    required=("mounting", "height", "spacing", "line_load"),
    defining_key="line_load",
    choices=("spacing",),
    faults=fields.faults,
    defaults=fields.defaults,
    unused=fields.unused,
    presets=(fields.OCCUPANCIES,),
    derive=derive,
    cautions=_cautions,
    spacing=Spacing(
        field=fields.FIELDS["spacing"].name,
        of=lambda case: case.situation.get("spacing"),
        at=lambda case, spacing: with_values(case, spacing=spacing),
        least=LEAST_LENGTH,
        most=MAX_POST_SPACING,
        is_regular=True,
        subject="Posts",
        proviso="A continuous rail needs a fifth less, and the post and rail may need less again.",
    ),
    not_checked=("The post, rail and infill, and their deflection",),
    in_brief=_in_brief,
)


class BarrierCase(PlateSituationCase):
    __slots__ = ()
    kind_name = "barrier"
    described_by = BARRIER

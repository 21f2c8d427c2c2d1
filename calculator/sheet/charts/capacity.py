"""Tension capacity against depth, by mode, for one anchor far from edges."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculator.engine.core.case import Case
from calculator.engine.core.display import exact, kilonewtons
from calculator.engine.core.fields import LONGEST
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.result import MODES, Capacities, Result
from calculator.engine.row.check import check_row
from calculator.sheet.charts import plot
from catalogue.sheet import Catalogue, Sheet, Size

_STROKES = {"bond": plot.SOLID, "cone": plot.DASHED, "concrete_tension": plot.SOLID, "steel_tension": plot.DOTTED}
_DESIGN = "Design capacity"
_MOST_ROWS = 11


@dataclass(frozen=True, slots=True)
class CapacityChart:
    plot: plot.Plot
    headings: list[str]
    rows: list[tuple[float, list[float]]]
    """The same in figures, at some of the depths: a depth, and a capacity under each heading."""


def lone_anchor(sheet: Sheet, **values: object) -> Case:
    """An unloaded anchor with no edge or neighbour, in a member that is thick enough for any depth."""
    ample = {
        "concrete_strength": 32,
        "cracked": "non-cracked" not in sheet.concrete_states,
        "member_thickness": LONGEST,
    }
    return Case.from_json({"product": sheet.slug, **ample, **values})


def check_each_depth(catalogue: Catalogue, sheet: Sheet, size: Size, **values: object) -> list[Result]:
    case = lone_anchor(sheet, size=size.name, **values)
    return [check_row(case.changed(depth=depth), catalogue) for depth in FAMILIES[sheet.family].depths(sheet, size)]


def capacity_chart(results: Sequence[Result]) -> CapacityChart | None:
    """None if every depth was refused."""
    found = {result.fixing.depth: result.capacities for result in results if result.fixing and result.capacities}
    if not found:
        return None
    depths, first = list(found), next(iter(found.values()))
    concrete = ("concrete_tension",) if first.bond is None or first.cone is None else ("bond", "cone")
    modes = (*concrete, "steel_tension")
    # Capsules suit set depths only, and a line between them would offer the depths in between.
    set_depths = any(result.sheet and result.sheet.rules.get("capsules") for result in results)

    def line(label: str, mode: str, stroke: plot.Stroke) -> plot.Line:
        points: list[plot.Point | None] = [(depth, getattr(found[depth], mode)) for depth in depths]
        return plot.Line(label, [part for point in points for part in (point, None)] if set_depths else points, stroke)

    highest = max(getattr(capacities, mode) for capacities in found.values() for mode in modes)
    # A deep cone can be ten times the design capacity, and would squeeze the lines that matter against the axis.
    ceiling = max(first.steel_tension * 1.15, max(capacities.tension for capacities in found.values()) * 3)
    margin = 10 if set_depths else 0
    drawn = plot.Plot(
        description=_describe(found),
        x=plot.Axis.covering("Effective depth (mm)", depths[0] - margin, depths[-1] + margin),
        y=plot.Axis.covering("Tension capacity (kN)", 0, min(highest * 1.05, ceiling)),
        lines=[line(_DESIGN, "tension", plot.HIGHLIGHT), *(line(MODES[mode], mode, _STROKES[mode]) for mode in modes)],
        width=420,
    )
    listed = sorted({*depths[:: -(-len(depths) // _MOST_ROWS)], depths[-1]})
    rows = [(depth, [getattr(found[depth], mode) for mode in (*modes, "tension")]) for depth in listed]
    return CapacityChart(drawn, [*(MODES[mode] for mode in modes), _DESIGN], rows)


def _describe(found: dict[float, Capacities]) -> str:
    ends = (
        f"{kilonewtons(found[depth].tension)} kN at {exact(depth)} mm, "
        f"where {MODES[found[depth].tension_mode].lower()} governs"
        for depth in sorted({min(found), max(found)})
    )
    return f"Design tension capacity is {', and '.join(ends)}."

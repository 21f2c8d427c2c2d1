"""Tension capacity against depth, by mode, for one anchor far from edges."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from calculator.engine import (
    ROW_MODES,
    Capacities,
    RowResult,
    exact,
    kilonewtons,
)
from calculator.sheet.charts import plot

_STROKES = {"bond": plot.SOLID, "cone": plot.DASHED, "concrete_tension": plot.SOLID, "steel_tension": plot.DOTTED}
_DESIGN = "Design capacity"
_MAX_ROWS = 11


@dataclass(frozen=True, slots=True)
class CapacityChart:
    plot: plot.Plot
    headings: list[str]
    rows: list[tuple[float, list[float]]]
    """The same in figures, at some of the depths: a depth, and a capacity under each heading."""


def capacity_chart(results: Sequence[RowResult]) -> CapacityChart | None:
    """None if every depth was refused."""
    found = {result.fixing.depth: result.capacities for result in results if result.fixing and result.capacities}
    if not found:
        return None
    depths = list(found)
    first = next(iter(found.values()))
    concrete = ("concrete_tension",) if first.bond is None or first.cone is None else ("bond", "cone")
    modes = (*concrete, "steel_tension")
    # Capsules suit set depths only, and a line between them would offer the depths in between.
    set_depths = any(result.sheet and result.sheet.rules.get("capsules") for result in results)

    def line(label: str, mode: str, stroke: plot.Stroke) -> plot.Line:
        points: list[plot.Point | None] = []
        for depth in depths:
            points.append((depth, getattr(found[depth], mode)))
            if set_depths:
                points.append(None)
        return plot.Line(label, points, stroke)

    highest = max(getattr(capacities, mode) for capacities in found.values() for mode in modes)
    # A deep cone can be ten times the design capacity, and would squeeze the lines that matter against the axis.
    ceiling = max(first.steel_tension * 1.15, max(capacities.tension for capacities in found.values()) * 3)
    margin = 10 if set_depths else 0
    drawn = plot.Plot(
        description=_describe(found),
        x=plot.Axis.covering("Effective depth (mm)", depths[0] - margin, depths[-1] + margin),
        y=plot.Axis.covering("Tension capacity (kN)", 0, min(highest * 1.05, ceiling)),
        lines=[
            line(_DESIGN, "tension", plot.HIGHLIGHT),
            *(line(ROW_MODES[mode].label, mode, _STROKES[mode]) for mode in modes),
        ],
        width=420,
    )
    stride = ceil(len(depths) / _MAX_ROWS)
    listed = sorted({*depths[::stride], depths[-1]})
    rows = [(depth, [getattr(found[depth], mode) for mode in (*modes, "tension")]) for depth in listed]
    return CapacityChart(drawn, [*(ROW_MODES[mode].label for mode in modes), _DESIGN], rows)


def _describe(found: dict[float, Capacities]) -> str:
    ends = (
        f"{kilonewtons(found[depth].tension)} kN at {exact(depth)} mm, "
        f"where {ROW_MODES[found[depth].tension_mode].label.lower()} governs"
        for depth in sorted({min(found), max(found)})
    )
    return f"Design tension capacity is {', and '.join(ends)}."

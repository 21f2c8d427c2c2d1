"""Tension against shear: the loads that pass, and where the design's load lies."""

from collections.abc import Sequence
from html import escape

from calculator.engine.core.display import exact, kilonewtons, ratio
from calculator.engine.core.lines import Json
from calculator.engine.families.common.result import Result
from calculator.engine.plate.design import concrete_combined
from calculator.sheet.charts import plot

_TENSION, _SHEAR = "Tension N* (kN)", "Shear V* (kN)"
_OTHER_SIZE = plot.Stroke(plot.MUTED, width=1)
_CHOSEN_SIZE = plot.Stroke(plot.SOLID.colour, width=3)
_STEPS = [step / 50 for step in range(51)]


def envelope(tension: float, shear: float, limit: float) -> list[plot.Point]:
    """Each load within its capacity, and their two ratios within the limit together."""
    return [(0, tension), ((limit - 1) * shear, tension), (shear, (limit - 1) * tension), (shear, 0)]


def interaction_plot(report: Json, *, width: int = 480, height: int = 300) -> plot.Plot | None:
    """From a stored report alone. A refusal has none, and nor has a product with no data for shear."""
    if report["verdict"] == "refused":
        return None
    if report["kind"] == "plate":
        return _of_plate(report, width, height)
    held, fixing, limit = report["capacities"], report["fixing"], report["combined_limit"]
    if held["shear"] is None:
        return None
    N, V = fixing["tension"], fixing["shear"]
    return plot.Plot(
        description=f"Interaction diagram. The load, {exact(N)} kN tension with {exact(V)} kN shear, lies "
        f"{'inside' if report['verdict'] == 'pass' else 'outside'} the limit, which runs from "
        f"{kilonewtons(held['tension'])} kN in tension alone to {kilonewtons(held['shear'])} kN in shear alone.",
        x=_axis(_SHEAR, held["shear"], V),
        y=_axis(_TENSION, held["tension"], N),
        lines=[
            plot.Line("", envelope(held["tension"], held["shear"], limit)),
            plot.Line("", [(0, 0), (V, N)], plot.DOTTED),
        ],
        markers=[plot.Marker("Load", V, N)],
        width=width,
        height=height,
    )


def _axis(label: str, capacity: float, load: float) -> plot.Axis:
    return plot.Axis.covering(label, 0, 1.05 * min(max(capacity, load), 3 * capacity))


def _of_plate(report: Json, width: int, height: int) -> plot.Plot:
    """Concrete and steel have limits of their own, so the axes are utilisations and each has its worst load case."""
    concrete, steel = (
        max(report["loads"], key=lambda load, key=key: load["utilisation"][key])  # type: ignore[misc]
        for key in ("concrete_combined", "steel_combined")
    )
    used = concrete["utilisation"]
    in_concrete = (
        max(used[mode] or 0 for mode in ("pryout", "edge_shear")),
        max(used[mode] or 0 for mode in ("bond", "cone", "splitting")),
    )
    in_steel, power = _worst_anchor(steel)
    return plot.Plot(
        description=f"Interaction diagram. The concrete is at {ratio(used['concrete_combined'])} of its combined limit "
        f"under “{concrete['name']}”, and the steel at {ratio(steel['utilisation']['steel_combined'])} "
        f"under “{steel['name']}”.",
        x=_axis("Shear utilisation", 1, max(in_concrete[0], in_steel[0])),
        y=_axis("Tension utilisation", 1, max(in_concrete[1], in_steel[1])),
        lines=[
            plot.Line("Concrete", [*((V, _concrete_limit(V)) for V in _STEPS), (1, 0)]),
            plot.Line("Steel", [(V, (1 - V**power) ** (1 / power)) for V in _STEPS], plot.DASHED),
        ],
        markers=[
            # The lower point is named below, so that two close ones keep their names apart.
            plot.Marker("Concrete", *in_concrete, label_below=in_concrete[1] < in_steel[1]),
            plot.Marker("Steel", *in_steel, label_below=in_concrete[1] >= in_steel[1]),
        ],
        width=width,
        height=height,
    )


def _concrete_limit(shear: float) -> float:
    low, high = 0.0, 1.0
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if concrete_combined(beta_N=middle, beta_V=shear) <= 1 else (low, middle)
    return low


def _worst_anchor(load: Json) -> tuple[plot.Point, int]:
    """Its utilisations, and the power that they were combined with: 2, or 1 where the anchors bend."""
    used, forces = load["utilisation"], load["anchor_forces"]
    most_N, most_V = (max(abs(force[key]) for force in forces) or 1 for key in ("tension", "shear"))
    points = [
        (used["steel_shear"] * force["shear"] / most_V, used["steel_tension"] * abs(force["tension"]) / most_N)
        for force in forces
    ]
    worst = {power: max((V**power + N**power, V, N) for V, N in points) for power in (1, 2)}
    power = min((2, 1), key=lambda power: abs(worst[power][0] - used["steel_combined"]))
    return worst[power][1:], power


def sizes_chart(results: Sequence[Result], chosen: str | None) -> str:
    """Table 1a as SVG. Each line carries its size's name, and the axes close in on the load and the chosen size."""
    outlines = {
        result.fixing.size.name: envelope(held.tension, held.shear, result.utilisation.combined_limit)
        for result in results
        if result.fixing and result.utilisation and (held := result.capacities) and held.shear
    }
    N, V = results[0].case.tension or 0, results[0].case.shear or 0
    names = list(outlines)
    holding = next((place for place, result in enumerate(results) if result.verdict == "pass"), len(names))
    last = names[min(max(holding, names.index(chosen) if chosen in names else len(names)) + 2, len(names) - 1)]
    shown = names[: names.index(last) + 1]
    drawn = plot.Plot(
        description=f"Interaction diagrams for sizes {names[0]} to {last}. The table beside it has the figures.",
        x=_axis(_SHEAR, max(outlines[name][2][0] for name in shown), V),
        y=_axis(_TENSION, max(outlines[name][0][1] for name in shown) * 1.05, N),
        lines=[plot.Line("", outlines[name], _CHOSEN_SIZE if name == chosen else _OTHER_SIZE) for name in shown],
        markers=[plot.Marker("", V, N)] if N or V else [],
        width=400,
    )
    labels = (_name_on(drawn, name, outlines[name]) for name in shown)
    return drawn.svg().removesuffix("</svg>") + "".join(labels) + "</svg>"


def _name_on(drawn: plot.Plot, name: str, outline: Sequence[plot.Point]) -> str:
    (x_1, y_1), (x_2, y_2) = outline[1:3]
    x, y = drawn.place(0.25 * x_1 + 0.75 * x_2, 0.25 * y_1 + 0.75 * y_2)
    return f'<text x="{x + 3:.1f}" y="{y - 3:.1f}" fill="{plot.INK}" font-size="11">{escape(name)}</text>'

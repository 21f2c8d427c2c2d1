"""The data sheets' Table 1a: the interaction diagram of each size."""

from collections.abc import Sequence
from html import escape

from calculator.engine import PASS, RowResult
from calculator.sheet.charts import plot
from calculator.sheet.charts.interaction import envelope, load_axis

_OTHER_SIZE = plot.Stroke(plot.MUTED, width=1)
_CHOSEN_SIZE = plot.Stroke(plot.SOLID.colour, width=3)
_SIZES_BEYOND = 2
"""Shown after the chosen size, or after the first that holds the load."""


def sizes_chart(results: Sequence[RowResult], chosen: str | None) -> str:
    """As SVG. Each line carries its size's name, and the axes close in on the load and the chosen size."""
    outlines = {
        result.fixing.size.name: envelope(held.tension, held.shear, result.utilisation.combined_limit)
        for result in results
        if result.fixing and result.utilisation and (held := result.capacities) and held.shear
    }
    tension = results[0].case.tension or 0
    shear = results[0].case.shear or 0
    names = list(outlines)
    first_passing = next((index for index, result in enumerate(results) if result.verdict == PASS), len(names))
    chosen_index = names.index(chosen) if chosen in names else len(names)
    shown = names[: max(first_passing, chosen_index) + _SIZES_BEYOND + 1]
    corners = [corner for name in shown for corner in outlines[name]]
    drawn = plot.Plot(
        description=f"Interaction diagrams for sizes {shown[0]} to {shown[-1]}. The table beside it has the figures.",
        x=load_axis("Shear V* (kN)", capacity=max(x for x, _ in corners), load=shear),
        y=load_axis("Tension N* (kN)", capacity=max(y for _, y in corners) * 1.05, load=tension),
        lines=[plot.Line("", outlines[name], _CHOSEN_SIZE if name == chosen else _OTHER_SIZE) for name in shown],
        markers=[plot.Marker("", shear, tension)] if tension or shear else [],
        width=400,
    )
    labels = (_name_on(drawn, name, outlines[name]) for name in shown)
    return drawn.svg().removesuffix("</svg>") + "".join(labels) + "</svg>"


def _name_on(drawn: plot.Plot, name: str, outline: Sequence[plot.Point]) -> str:
    (x_1, y_1), (x_2, y_2) = outline[1:3]
    x, y = drawn.place(0.25 * x_1 + 0.75 * x_2, 0.25 * y_1 + 0.75 * y_2)
    return f'<text x="{x + 3:.1f}" y="{y - 3:.1f}" fill="{plot.INK}" font-size="11">{escape(name)}</text>'

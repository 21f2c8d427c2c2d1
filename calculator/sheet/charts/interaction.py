"""Tension against shear: the loads that pass, and where the design's load lies."""

from itertools import cycle

from calculator.engine import Limit, Report
from calculator.sheet.charts import plot

_STROKES = (plot.SOLID, plot.DASHED, plot.DOTTED)
_STEPS = [step / 50 for step in range(51)]


def envelope(tension: float, shear: float, limit: float) -> list[plot.Point]:
    """Each load within its capacity, and their two ratios within the limit together."""
    return [(0, tension), ((limit - 1) * shear, tension), (shear, (limit - 1) * tension), (shear, 0)]


def interaction_plot(report: Report, *, width: int = 480, height: int = 300) -> plot.Plot | None:
    """A refusal has none, and nor has a product with no data for shear."""
    interaction = report["interaction"]
    if interaction is None:
        return None
    limits = interaction["limits"]
    lines = [plot.Line(limit["label"], _outline(limit), stroke) for limit, stroke in zip(limits, cycle(_STROKES))]
    if len(limits) == 1:
        lines.append(plot.Line("", [(0, 0), (limits[0]["shear"], limits[0]["tension"])], plot.DOTTED))
    return plot.Plot(
        description=f"Interaction diagram. {interaction['description']}",
        x=load_axis(
            interaction["shear_axis"],
            capacity=max(limit["shear_capacity"] for limit in limits),
            load=max(limit["shear"] for limit in limits),
        ),
        y=load_axis(
            interaction["tension_axis"],
            capacity=max(limit["tension_capacity"] for limit in limits),
            load=max(limit["tension"] for limit in limits),
        ),
        lines=lines,
        markers=[plot.Marker(limit["label"] or "Load", limit["shear"], limit["tension"]) for limit in limits],
        width=width,
        height=height,
    )


def _outline(limit: Limit) -> list[plot.Point]:
    power = limit["power"]
    max_sum = limit["max_sum"]
    if power is None:
        return envelope(limit["tension_capacity"], limit["shear_capacity"], max_sum or 1)
    shares = [(v, max((1 - v**power) ** (1 / power), min(1, (max_sum or 0) - v))) for v in _STEPS]
    if max_sum:
        shares.append((1, 0))
    return [(v * limit["shear_capacity"], n * limit["tension_capacity"]) for v, n in shares]


def load_axis(label: str, *, capacity: float, load: float) -> plot.Axis:
    return plot.Axis.covering(label, 0, 1.05 * min(max(capacity, load), 3 * capacity))

"""Utilisation against one length of a case."""

from calculator.engine import Sweep, exact, ratio
from calculator.sheet.charts import plot

_MAX_SHOWN = 3
"""Higher utilisations would squeeze the limit against the axis."""


def utilisation_plot(sweep: Sweep) -> plot.Plot:
    by_length = dict(sweep.points)
    first, last = min(by_length), max(by_length)
    now = by_length[sweep.present]
    highest = max(used for _, used in sweep.points if used is not None)
    x = plot.Axis(f"{sweep.label} (mm)", first, last)
    here = f"{exact(sweep.present)} mm"
    if now is None:
        here += ", refused"
    # The axis shows the limit and the present value, but does not follow the curve to its top.
    top = min(highest, max(1.8, 1.25 * (now or 0)), _MAX_SHOWN)
    return plot.Plot(
        description=_describe(sweep, now),
        x=x,
        y=plot.Axis.covering("Utilisation", 0, max(1.2, top)),
        lines=[
            plot.Line("Utilisation", [None if used is None else (length, used) for length, used in sweep.points]),
            plot.Line("Limit", [(first, 1), (last, 1)], plot.LIMIT),
        ],
        bands=[plot.Band("Refused", *each) for each in sweep.refused],
        markers=[plot.Marker(here, sweep.present, now or 0)],
        width=400,
        height=260,
    )


def _describe(sweep: Sweep, now: float | None) -> str:
    accepted = [(length, used) for length, used in sweep.points if used is not None]
    ends = " and ".join(f"{ratio(used)} at {exact(length)} mm" for length, used in (accepted[0], accepted[-1]))
    present = "refused" if now is None else f"at {ratio(now)}"
    return f"Utilisation against {sweep.label.lower()}: {ends}. The present {exact(sweep.present)} mm is {present}."

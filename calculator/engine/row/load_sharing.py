"""How much more an anchor of a row carries when the row is not where its loads are.

The loads stay where the anchors were designed to be. The fixture's stiffness is not known, so both extremes are tried.
"""

from bisect import bisect_left
from collections.abc import Sequence
from math import ceil


def load_factor(designed: Sequence[float], built: Sequence[float]) -> float:
    """On the most loaded anchor, rounded up to 0.01. Both are places along the row, and no two anchors share one."""
    if len(built) == 1:
        return float(len(designed))
    anchors = sorted(built)
    shares = [*_on_rigid_fixture(designed, anchors), *_on_simple_spans(designed, anchors)]
    return max(1.0, ceil(100 * max(map(abs, shares)) - 1e-6) / 100)


def _on_rigid_fixture(loads: Sequence[float], anchors: Sequence[float]) -> list[float]:
    centre = sum(anchors) / len(anchors)
    moment = sum(at - centre for at in loads)
    inertia = sum((at - centre) ** 2 for at in anchors)
    return [len(loads) / len(anchors) + moment * (at - centre) / inertia for at in anchors]


def _on_simple_spans(loads: Sequence[float], anchors: Sequence[float]) -> list[float]:
    """A load past the end is levered on the last two anchors."""
    shares = [0.0] * len(anchors)
    for at in loads:
        right = min(max(bisect_left(anchors, at), 1), len(anchors) - 1)
        along = (at - anchors[right - 1]) / (anchors[right] - anchors[right - 1])
        shares[right - 1] += 1 - along
        shares[right] += along
    return shares

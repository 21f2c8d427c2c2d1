"""How much more an anchor of a row carries when the row is not where its loads are.

The loads stay where the anchors were designed to be. The fixture's stiffness is not known, so it is taken in turn as
rigid, as simple spans and as a continuous beam. Every place is a distance along the row.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from math import ceil

_PARTS_OF_A_SPAN = 8
"""An even load is taken as this many point loads between two anchors."""


def load_factor(designed: Sequence[float], built: Sequence[float]) -> float:
    """On the most loaded anchor, rounded up to 0.01. The designed row is even, and no two anchors share a place."""
    anchors = sorted(built)
    if anchors == list(designed):
        return 1.0
    if len(anchors) == 1:
        return float(len(designed))
    shares = [*_on_rigid_fixture(designed, anchors), *_on_simple_spans(designed, anchors)]
    for overhang in (0, _PARTS_OF_A_SPAN // 2):
        # The design allows for continuity already, so only its growth counts.
        loads = _evenly(designed, overhang)
        as_designed = max(_on_continuous_beam(loads, designed))
        shares += [reaction / as_designed for reaction in _on_continuous_beam(loads, anchors)]
    return max(1.0, ceil(100 * max(map(abs, shares)) - 1e-6) / 100)


def _on_rigid_fixture(loads: Sequence[float], anchors: Sequence[float]) -> list[float]:
    centre = sum(anchors) / len(anchors)
    moment = sum(at - centre for at in loads)
    inertia = sum((at - centre) ** 2 for at in anchors)
    return [len(loads) / len(anchors) + moment * (at - centre) / inertia for at in anchors]


def _span_of(at: float, anchors: Sequence[float]) -> int:
    """The index of the anchor at its left end. A place past the row's end belongs to the last span."""
    return min(max(bisect_left(anchors, at), 1), len(anchors) - 1) - 1


def _on_simple_spans(loads: Sequence[float], anchors: Sequence[float]) -> list[float]:
    """A load past the end is levered on the last two anchors."""
    shares = [0.0] * len(anchors)
    for at in loads:
        left = _span_of(at, anchors)
        along = (at - anchors[left]) / (anchors[left + 1] - anchors[left])
        shares[left] += 1 - along
        shares[left + 1] += along
    return shares


def _evenly(designed: Sequence[float], overhang: int) -> list[float]:
    """The places of equal loads along the row, and so many more past each end."""
    step = (designed[1] - designed[0]) / _PARTS_OF_A_SPAN
    count = (len(designed) - 1) * _PARTS_OF_A_SPAN
    return [designed[0] + (index + 0.5) * step for index in range(-overhang, count + overhang)]


def _on_continuous_beam(loads: Sequence[float], anchors: Sequence[float]) -> list[float]:
    """The reactions of rigid supports, by the three-moment equation."""
    spans = [right - left for left, right in pairwise(anchors)]
    within = [min(max(at, anchors[0]), anchors[-1]) for at in loads]
    load_terms = [0.0] * len(anchors)
    for at in within:
        left = _span_of(at, anchors)
        a, b, span = at - anchors[left], anchors[left + 1] - at, spans[left]
        load_terms[left] += a * b * (span + b) / span
        load_terms[left + 1] += a * b * (span + a) / span
    first = sum(anchors[0] - at for at in loads if at < anchors[0])
    last = sum(at - anchors[-1] for at in loads if at > anchors[-1])
    hogging = _support_moments(spans, load_terms, first=first, last=last)
    reactions = _on_simple_spans(within, anchors)
    for left, span in enumerate(spans):
        shear = (hogging[left] - hogging[left + 1]) / span
        reactions[left] += shear
        reactions[left + 1] -= shear
    return reactions


def _support_moments(spans: list[float], load_terms: list[float], *, first: float, last: float) -> list[float]:
    """Each inner support's moment is written in terms of the next, and they are then found from the last one back."""
    in_terms_of_next = [(first, 0.0)]
    for index, (before, after) in enumerate(pairwise(spans), start=1):
        constant, slope = in_terms_of_next[-1]
        stiffness = 2 * (before + after) + before * slope
        in_terms_of_next.append(((load_terms[index] - before * constant) / stiffness, -after / stiffness))
    moments = [last]
    for constant, slope in reversed(in_terms_of_next):
        moments.append(constant + slope * moments[-1])
    return moments[::-1]

"""Reads how one location differs from its design, whichever way that came in."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculator.engine import (
    MAX_LENGTH,
    Case,
    Differences,
    Field,
    Json,
    SiteLayout,
    UnreadableError,
    counted,
    exact,
    is_blank,
    listed,
    quoted,
    read_whole_number,
    site_layout,
    within_bounds,
)
from calculator.errors import RefusedError

MAX_MOVE = 1000
"""mm. A hole that is farther off is part of another design."""
MAX_CHANGED_ANCHORS = 16
_KEYS = ("moves", "left_out", "depth", "edges", "spacing")
_LEAST_SPACING = 50


def stored_differences(stored: Json) -> Differences:
    return Differences(
        moves={move["anchor"]: (move["x"], move["y"]) for move in stored.get("moves", ())},
        left_out=frozenset(stored.get("left_out", ())),
        depth=stored.get("depth"),
        edges=stored.get("edges", {}),
        spacing=stored.get("spacing"),
    )


def read_differences(given: Mapping[str, Any], case: Case, *, depth: float) -> Differences:
    """``given`` is in the shape of ``Differences.as_json``. What only repeats the design is no difference.

    A refusal's field is a form's input, such as ``x_3`` or ``edge_left``, or else one of the keys.
    """
    for key in given.keys() - set(_KEYS):
        raise RefusedError(f"The differences can hold only {listed(_KEYS, 'and')}.", field=key or "differences")
    layout = site_layout(case)
    moves = _read_moves(given.get("moves") or [], layout)
    left_out = frozenset(_anchor(raw, layout, "left_out") for raw in _list(given.get("left_out") or [], "left_out"))
    if len(left_out) == len(layout.points):
        raise RefusedError("Every anchor is left out, so there is nothing to check.", field="left_out")
    for number in sorted(left_out & moves.keys()):
        raise RefusedError(f"Anchor {number} is both moved and left out.", field=f"x_{number}")
    if len(moves) + len(left_out) > MAX_CHANGED_ANCHORS:
        raise RefusedError(f"At most {MAX_CHANGED_ANCHORS} anchors can be moved or left out.", field="moves")
    if layout.spacing is None and not is_blank(given.get("spacing")):
        raise RefusedError("Spacing is for a barrier or a ledger. Here, move the anchors.", field="spacing")
    found = Differences(
        moves=moves,
        left_out=left_out,
        depth=_length(given.get("depth"), "depth", "Least depth", least=1),
        edges=_read_edges(given.get("edges") or {}, layout),
        spacing=_length(given.get("spacing"), "spacing", "Spacing", least=_LEAST_SPACING),
    )
    return replace(
        found,
        depth=None if found.depth == depth else found.depth,
        spacing=None if found.spacing == layout.spacing else found.spacing,
    )


def _list(raw: object, key: str) -> list[Any]:
    if not isinstance(raw, list):
        raise RefusedError(f"“{key}” must be a list.", field=key)
    return raw


def _anchor(raw: object, layout: SiteLayout, key: str) -> int:
    try:
        number = read_whole_number(raw)
    except UnreadableError as cause:
        raise RefusedError(f"An anchor's number {cause}", field=key) from None
    if not 1 <= number <= len(layout.points):
        has = counted(len(layout.points), "anchor")
        raise RefusedError(f"There is no anchor {quoted(raw)}: the design has {has}, numbered from 1.", field=key)
    return number


def _read_moves(raw: object, layout: SiteLayout) -> dict[int, tuple[float, float]]:
    moves = {}
    for move in _list(raw, "moves"):
        if not isinstance(move, dict) or "anchor" not in move or move.keys() - {"anchor", "x", "y"}:
            raise RefusedError("Each move must have “anchor”, and may have “x” and “y”.", field="moves")
        number = _anchor(move["anchor"], layout, "moves")
        if number in moves:
            raise RefusedError(f"Anchor {number} is moved twice.", field="moves")
        across, up = (
            _length(move.get(axis), f"{axis}_{number}", f"Anchor {number}'s move {way}", least=-MAX_MOVE, most=MAX_MOVE)
            for axis, way in (("x", "across"), ("y", "up"))
        )
        moves[number] = (across or 0.0, up or 0.0)
    return {number: move for number, move in moves.items() if any(move)}


def _read_edges(raw: object, layout: SiteLayout) -> dict[str, float]:
    if not isinstance(raw, dict) or raw.keys() - set(layout.sides):
        raise RefusedError(f"The edges of this design can be {listed(layout.sides)}.", field="edges")
    distances = {side: _length(raw[side], f"edge_{side}", f"{side.capitalize()} edge", least=1) for side in raw}
    return {side: distance for side, distance in distances.items() if distance is not None}


def _length(raw: object, name: str, label: str, *, least: float, most: float = MAX_LENGTH) -> float | None:
    if is_blank(raw):
        return None
    declared = Field(name, label, "", unit="mm", bounds=(least, most))
    try:
        length = declared.parse(raw)
        if 0 < abs(length) < 1:
            raise UnreadableError(f"of {exact(length)} mm looks like metres. Give it in mm.")
        return float(within_bounds(declared, length))
    except UnreadableError as cause:
        raise RefusedError(f"{label} {cause}", field=name) from None

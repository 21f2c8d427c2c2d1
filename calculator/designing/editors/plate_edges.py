"""Edge distances from the nearest anchor, as drawings give them. The case holds them from the plate's centre.

Each way of measuring has inputs of its own, so that a number can never be read as the other kind.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calculator.designing.editors.plate_numbers import Point, millimetres, read_anchors, read_value
from calculator.engine import PLATE_FIELDS, Field, Json, Problem, length_field

SIDES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""The axis that each side lies along, and its sense."""
FROM_ANCHOR = "anchor"
EDGES_FROM = Field("edges_from", "Edges measured from", "Which edge inputs are shown.", kind="text")
ANCHOR_EDGE_FIELDS: Mapping[str, Field] = {
    f"anchor_to_{side}": length_field(
        f"anchor_to_{side}",
        f"Anchor to {side} edge",
        "",
        f"From the nearest anchor's centre to a free edge of the concrete, towards {towards}.",
        if_empty="No edge near",
    )
    for side, towards in zip(SIDES, ("−x", "+x", "−y", "+y"), strict=True)
}
CENTRE_EDGES: Mapping[str, Field] = {
    f"edge_{side}": replace(PLATE_FIELDS[f"edge_{side}"], label=f"Centre to {side} edge") for side in SIDES
}
NO_ANCHORS = Problem("edges", "Edges: they are measured from the anchors, so place those first.", missing=True)


def edges_from_centre(typed: Mapping[str, str]) -> dict[str, str]:
    """The changes that measure every edge from the centre. Text that is no distance moves across, to be refused."""
    sides = _sides_from_anchor(typed)
    anchors = read_anchors(typed) if sides else ()
    changes: dict[str, str] = {}
    for side in sides:
        name = f"anchor_to_{side}"
        distance = read_value(typed, name, ANCHOR_EDGE_FIELDS)
        if distance is None:
            text = typed[name]
        elif anchors:
            text = millimetres(distance + _reach(anchors, side))
        else:
            # Should the design be saved like this, the distance is kept, and cannot be taken for the other kind.
            text = f"{typed[name]} from the nearest anchor"
        changes |= {f"edge_{side}": text, name: ""}
    return changes


def edges_from_anchors(typed: Mapping[str, str]) -> dict[str, str]:
    """The changes that measure from the nearest anchor. An edge that cannot be measured so stays as it is."""
    anchors = read_anchors(typed)
    changes: dict[str, str] = {}
    for side in SIDES:
        edge = read_value(typed, f"edge_{side}")
        if anchors and edge is not None and edge >= _reach(anchors, side):
            changes |= {f"anchor_to_{side}": millimetres(edge - _reach(anchors, side)), f"edge_{side}": ""}
    return changes


def awaits_anchors(typed: Mapping[str, str]) -> bool:
    return bool(_sides_from_anchor(typed)) and not read_anchors(typed)


def with_edges_kept(typed: Mapping[str, str], changes: Mapping[str, str]) -> dict[str, str]:
    """Changes to a case's anchors or edges, for the inputs in use. An edge that they do not name stays in place."""
    if "edges_from" in changes or not changes.keys() & {"positions", *CENTRE_EDGES}:
        return dict(changes)
    replaced = {f"anchor_to_{side}": "" for side in SIDES if f"edge_{side}" in changes}
    from_centre = ({} if awaits_anchors(typed) else edges_from_centre(typed)) | replaced | dict(changes)
    if typed.get("edges_from") != FROM_ANCHOR:
        return from_centre
    return from_centre | edges_from_anchors({**typed, **from_centre})


def _edge_inputs(typed: Mapping[str, str]) -> list[str]:
    """Those of the chosen way of measuring, and any other that holds a value."""
    chosen = ANCHOR_EDGE_FIELDS if typed.get("edges_from") == FROM_ANCHOR else CENTRE_EDGES
    return [name for name in (*ANCHOR_EDGE_FIELDS, *CENTRE_EDGES) if name in chosen or typed.get(name)]


def show_edges(typed: Mapping[str, str], states: dict[str, Json]) -> None:
    """Hides the other way's inputs, and moves an error to the edge that it names."""
    shown = _edge_inputs(typed)
    error = " ".join(filter(None, (states[name]["error"] for name in CENTRE_EDGES)))
    for name in (*ANCHOR_EDGE_FIELDS, *CENTRE_EDGES):
        states[name] |= {"hidden": name not in shown, "error": ""}
    given = [name for name in shown if name in typed]
    named = [name for name in given if f"{name.rpartition('_')[2]} edge" in error]
    states[(named or given or shown)[0]]["error"] = error


def unused_edges(typed: Mapping[str, str]) -> dict[str, str]:
    return {
        f"anchor_to_{side}": "Not used: this edge is also given from the plate's centre."
        for side in SIDES
        if typed.get(f"anchor_to_{side}", "").strip() and typed.get(f"edge_{side}", "").strip()
    }


def _sides_from_anchor(typed: Mapping[str, str]) -> list[str]:
    return [
        side
        for side in SIDES
        if typed.get(f"anchor_to_{side}", "").strip() and not typed.get(f"edge_{side}", "").strip()
    ]


def _reach(anchors: Sequence[Point], side: str) -> float:
    """How far the anchor nearest to a side lies towards it, from the plate's centre."""
    axis, sense = SIDES[side]
    return max(sense * anchor[axis] for anchor in anchors)

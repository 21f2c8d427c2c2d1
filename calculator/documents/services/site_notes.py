"""A stored drawing note, as the schedule and the card give it.

Stored reports are never rewritten, so what release 0.1.0 left too open is tightened here.
"""

import re

from calculator.engine.core.lines import Json

_LAYOUT_SENTENCE = 2
"""Its place in a report's drawing note."""
_OPEN_SPACING = re.compile(r"(?<=anchors in a row), at least (\S+) mm apart\.$")
_OPEN_EDGES = re.compile(r"(?<=Concrete to extend from its centre )at least (.+?)\.(?= [A-Z])")
_PLATE_CONDITIONS = re.compile(r"(?:Holes in the plate|Reinforcement must) .+")
"""Those of a plate's conditions that are for the site."""
_GIVEN_ELSEWHERE = ("Member thickness at least", "Concrete at least", "Tighten to", "No substitution")
"""The schedule has a column or a general note for each."""


def site_note(report: Json) -> list[str]:
    """The drawing note's sentences, allowing no more than was designed."""
    sentences = list(report["drawing_note"])
    layout = sentences[_LAYOUT_SENTENCE]
    if report["kind"] == "plate":
        sentences[_LAYOUT_SENTENCE] = _plate_layout(report, layout)
    else:
        as_designed = r" at \1 mm centres, as designed: refer any wider or closer spacing to the engineer."
        sentences[_LAYOUT_SENTENCE] = _OPEN_SPACING.sub(as_designed, layout)
    return sentences


def layout_and_conditions(note: list[str]) -> str:
    """The layout, and every condition that the schedule gives nowhere else."""
    return " ".join(sentence for sentence in note[_LAYOUT_SENTENCE:] if not sentence.startswith(_GIVEN_ELSEWHERE))


def spacing_cautions(report: Json) -> list[str]:
    """For the reader of a stored sheet whose own note leaves the spacing open."""
    found = report["drawing_note"] and _OPEN_SPACING.search(report["drawing_note"][_LAYOUT_SENTENCE])
    if not found:
        return []
    return [
        f"The drawing note gives {found[1]} mm as a least spacing. Set the anchors at {found[1]} mm, as designed: "
        "a wider spacing can put more load on each."
    ]


def _plate_layout(report: Json, layout: str) -> str:
    edges = _OPEN_EDGES.search(layout)
    has_edge_shear = any(load["utilisation"]["edge_shear"] for load in report["loads"])
    # For a group or a corner, a farther edge can have less shear capacity.
    if edges and has_edge_shear and (report["anchor_count"] > 1 or " and " in edges[1]):
        layout = _OPEN_EDGES.sub(r"\1: refer any other distance to the engineer.", layout)
    for condition in report["conditions"]:
        found = _PLATE_CONDITIONS.search(condition)
        if found and found[0] not in layout:
            layout += f" {found[0]}"
    return layout

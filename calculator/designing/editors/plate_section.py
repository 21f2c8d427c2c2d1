"""The choice of a plate's section: one by name, one by its dimensions, or none. The case holds only dimensions."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculator.designing.editors.sections import SECTIONS, SECTIONS_BY_FAMILY, Section
from calculator.engine import MEMBERS, PLATE_FIELDS, SHAPES, Field, Json, Problem, exact

UNCHOSEN, CUSTOM, RIGID = "choose", "custom", "rigid"
_UNNAMED = {UNCHOSEN: "Choose…", CUSTOM: "Other: give its dimensions", RIGID: "None: take the plate as rigid"}
SECTION = Field(
    "section",
    "Section on the plate",
    "A name fills in the dimensions, which you can then change. With none, the plate itself is not checked.",
    kind="choice",
    choices=_UNNAMED | {name: name for name in SECTIONS},
)
REWORDED = {
    "column_shape": replace(
        PLATE_FIELDS["column_shape"], label="Shape", help="An angle is its upstanding leg, as a thin box."
    ),
    "column_x": replace(PLATE_FIELDS["column_x"], if_empty="0"),
    "column_y": replace(PLATE_FIELDS["column_y"], if_empty="0"),
    "plate_yield": replace(PLATE_FIELDS["plate_yield"], if_empty="250"),
}
"""The case's fields as they read under that list, and beside their units."""
SECTION_INPUTS = tuple(MEMBERS["column"].values())
DIMENSIONS = ("column_shape", "column_width", "column_length")
CENTRE = ("column_x", "column_y")
DRAWN = "section_drawn"
"""The choice and the dimensions that a page showed, which tell a newly chosen name from newly typed dimensions."""
NOT_CHOSEN = Problem("column", "Section: choose one and give its dimensions, or take the plate as rigid.", missing=True)


def dimensions_of(section: Section) -> dict[str, str]:
    length = "" if section.length is None else exact(section.length)
    return dict(zip(DIMENSIONS, (section.shape, exact(section.width), length), strict=True))


def named_section(name: str) -> dict[str, str]:
    """The inputs that a name from the list sets."""
    return {"section": name, **dimensions_of(SECTIONS[name])}


def turned(typed: Mapping[str, str]) -> dict[str, str]:
    """The dimensions after a quarter turn."""
    shape, width, length = (typed.get(name, "") for name in DIMENSIONS)
    if shape != "round":
        shape, width, length = {"i": "h", "h": "i"}.get(shape, shape), length, width
    return dict(zip(DIMENSIONS, (shape, width, length), strict=True))


def shown_choice(typed: Mapping[str, str]) -> str:
    """A name stands only while the dimensions are its own. A design that was never asked has no section."""
    choice = typed.get("section", "")
    if choice == RIGID:
        return RIGID
    if choice in SECTIONS:
        own = dimensions_of(SECTIONS[choice])
        return choice if {name: typed.get(name, "") for name in DIMENSIONS} in (own, turned(own)) else CUSTOM
    if choice == CUSTOM or _has_section(typed):
        return CUSTOM
    return UNCHOSEN if choice else RIGID


def awaits_section(typed: Mapping[str, str]) -> bool:
    return shown_choice(typed) != RIGID and not _has_section(typed)


def without_idle_section(typed: Mapping[str, str]) -> dict[str, str]:
    idle = SECTION_INPUTS if typed.get("section") == RIGID else ()
    return {name: text for name, text in typed.items() if name not in idle}


def filled_from_name(data: Mapping[str, Any]) -> dict[str, str]:
    """The dimensions of a name that was chosen without JavaScript. One that was typed at the same time stays."""
    name = data.get("section", "")
    if name not in SECTIONS:
        return {}
    drawn_name, *drawn = str(data.get(DRAWN, "")).split("|")
    if name == drawn_name:
        return {}
    before = dict(zip(DIMENSIONS, drawn, strict=False))
    dimensions = dimensions_of(SECTIONS[name])
    return {key: text for key, text in dimensions.items() if data.get(key, "") in ("", before.get(key))}


def section_controls(typed: Mapping[str, str]) -> Json:
    """The context of what follows the section's inputs."""
    return {
        "drawn": "|".join([shown_choice(typed), *(typed.get(name, "") for name in DIMENSIONS)]),
        "presets": json.dumps({name: dimensions_of(section) for name, section in SECTIONS.items()}),
    }


def list_sections(typed: Mapping[str, str], states: dict[str, Json]) -> None:
    families = [(title, [(each.name, each.name) for each in family]) for title, family in SECTIONS_BY_FAMILY.items()]
    states["section"] |= {
        "value": shown_choice(typed),
        "choices": list(SECTION.choices.items()),
        "grouped_choices": [*_UNNAMED.items(), *families],
    }
    for name in DIMENSIONS:
        states[name]["value"] = typed.get(name, "")
    _offer(states["column_shape"], typed.get("column_shape", ""), {"": "Choose…", **SHAPES})
    category = typed.get("column_weld_category", "")
    _offer(states["column_weld_category"], category, {"GP" if category == "GP" else "": "GP", "SP": "SP"})


def show_section(typed: Mapping[str, str], states: dict[str, Json]) -> None:
    """The dimensions are asked for once there is a section."""
    list_sections(typed, states)
    choice = shown_choice(typed)
    if choice in (UNCHOSEN, RIGID):
        for name in SECTION_INPUTS:
            states["section"]["error"] += states[name]["error"]
            states[name] |= {"hidden": True, "error": ""}
        states["plate_yield"]["hidden"] = choice == RIGID and "plate_yield" not in typed
    elif typed.get("column_shape") == "round" and "column_length" not in typed:
        states["column_length"]["hidden"] = True


def unused_by_rigid(typed: Mapping[str, str]) -> dict[str, str]:
    if typed.get("section") == RIGID and _has_section(typed):
        return {"section": "What you gave for the section is kept, but not used."}
    return {}


def _offer(state: Json, text: str, choices: dict[str, str]) -> None:
    """A spelling that the list lacks stays in view."""
    state |= {"value": text, "choices": list((choices | {text: choices.get(text, text[:60])}).items())}


def _has_section(typed: Mapping[str, str]) -> bool:
    return any(typed.get(name, "").strip() for name in SECTION_INPUTS)

"""What each step asks, for a row and for a base plate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calculator.designing.wizard.plate_patterns import PATTERN_FIELDS, plate_case
from calculator.engine.core.fields import FIELDS, Field
from calculator.engine.plate.inputs.flat import CASE_FIELD, PLATE_FIELDS, SHARED_FIELDS

ALL_STEPS = 0
"""The step number of the one-page view."""


@dataclass(frozen=True, slots=True)
class Group:
    step: int
    title: str
    names: tuple[str, ...]
    joins: str = ""
    """The group that takes these inputs on the one page."""


@dataclass(frozen=True, slots=True)
class Kind:
    name: str
    fields: Mapping[str, Field]
    groups: tuple[Group, ...]
    to_case: Callable[[Mapping[str, object]], dict[str, Any]]

    def groups_of(self, step: int) -> list[Group]:
        if step != ALL_STEPS:
            return [group for group in self.groups if group.step == step]
        # The one page asks for each input once, in fewer groups.
        merged: dict[str, list[str]] = {}
        for group in self.groups:
            names = (name for name in group.names if self.step_of(name) == group.step)
            merged.setdefault(group.joins or group.title, []).extend(names)
        return [Group(ALL_STEPS, title, tuple(names)) for title, names in merged.items()]

    def step_of(self, name: str) -> int:
        """The first step that asks for an input."""
        return next((group.step for group in self.groups if name in group.names), 1)

    def inputs_of(self, case_field: str) -> list[str]:
        """The inputs that make up a field of the case, such as a plate's three dimensions."""
        return [name for name in self.fields if CASE_FIELD.get(name, name) == case_field]


_ANCHOR = Group(1, "Anchor", ("product", "size", "steel", "depth"))
_SERVICE = Group(2, "Installation and service", ("hole", "max_temperature", "sustained"), joins="Concrete")

ROW = Kind(
    "row",
    FIELDS,
    (
        Group(1, "Loads", ("tension", "shear")),
        _ANCHOR,
        Group(1, "Layout", ("member_thickness", "anchors", "spacing", "edge", "side_edge")),
        Group(2, "Concrete", ("concrete_strength", "cracked")),
        _SERVICE,
        Group(3, "Stud or bar", ("steel", "finish", "fixture_thickness"), joins="Anchor"),
        Group(4, "Direction of the shear", ("shear_angle",), joins="Loads"),
    ),
    dict,
)

PLATE = Kind(
    "plate",
    {**SHARED_FIELDS, **PLATE_FIELDS, **PATTERN_FIELDS},
    (
        _ANCHOR,
        Group(1, "Plate", ("plate_width", "plate_length", "plate_thickness")),
        Group(1, "Layout", (*PATTERN_FIELDS, "positions")),
        Group(1, "Member and stand-off", ("member_thickness", "standoff_type", "standoff_height")),
        Group(1, "Free edges", ("edge_left", "edge_right", "edge_bottom", "edge_top")),
        Group(1, "Loads", ("loads",)),
        Group(2, "Concrete", ("concrete_strength", "cracked", "dense_reinforcement")),
        _SERVICE,
        Group(3, "Stud or bar", ("steel", "finish"), joins="Anchor"),
    ),
    plate_case,
)

KINDS = {kind.name: kind for kind in (ROW, PLATE)}

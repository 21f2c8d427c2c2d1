"""Starting points for a plate. They leave the anchor and the concrete's strength and state to the engineer."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculator.designing.editors.plate_edges import ANCHOR_EDGE_FIELDS, FROM_ANCHOR
from calculator.designing.editors.plate_load_point import AT_SECTION
from calculator.designing.editors.plate_patterns import PATTERN_FIELDS
from calculator.designing.editors.plate_section import named_section
from calculator.engine import PLATE, PLATE_FIELDS

_OWN_FIELDS = {**PLATE_FIELDS, **PATTERN_FIELDS, **ANCHOR_EDGE_FIELDS}
_FIELDS = {**PLATE.fields, **_OWN_FIELDS}
_SET = [name for name in (*_OWN_FIELDS, "member_thickness") if name != "dense_reinforcement"]


@dataclass(frozen=True, slots=True)
class Start:
    title: str
    axes: str
    values: Mapping[str, str]

    def changes(self) -> dict[str, str]:
        settings = {"section": self.values["section"], "edges_from": FROM_ANCHOR, "loads_at": AT_SECTION}
        return {name: self.values.get(name, "") for name in _SET} | settings

    def with_static_loads(self) -> dict[str, str]:
        """For a plate with a seismic category, under which a load that says nothing is an earthquake."""
        return self.changes() | {"loads": "\n".join(f"{line}, static" for line in self.values["loads"].splitlines())}

    def replaces(self, typed: Mapping[str, str]) -> list[str]:
        """The labels of the inputs that it would overwrite. Another starting point, untouched, is no loss."""
        held = {name: typed.get(name, "").replace("\r\n", "\n").strip() for name in _SET}
        examples = (changes for start in STARTS.values() for changes in (start.changes(), start.with_static_loads()))
        if any(held.items() <= changes.items() for changes in examples):
            return []
        return [_FIELDS[name].label for name, text in held.items() if text not in ("", self.values.get(name))]


def _layout(plate: tuple[int, int, int], spacing: tuple[int, int], *loads: str, **others: object) -> dict[str, str]:
    values = dict(zip(("plate_width", "plate_length", "plate_thickness"), plate, strict=True))
    grid = {"pattern": "2x2", "pattern_x": spacing[0], "pattern_y": spacing[1], "loads": "\n".join(loads)}
    return {name: str(value) for name, value in {**values, **grid, **others}.items()}


STARTS = {
    "balustrade": Start(
        "Balustrade post",
        "The slab's edge is towards −y.",
        _layout(
            (170, 220, 12),
            (110, 160),
            "Example outwards, 0, 0, -1.4, 1.5, 0, 0",
            "Example inwards, 0, 0, 1.4, -1.5, 0, 0",
            member_thickness=200,
            anchor_to_bottom=100,
            column_weld=6,
            **named_section("75 × 75 SHS"),
        ),
    ),
    "column": Start(
        "Column base",
        "It stands on grout, with no edge near.",
        _layout(
            (350, 350, 20),
            (250, 250),
            "Example gravity, -150, 5, 0, 0, 0, 0",
            "Example uplift, 25, 8, 0, 0, 2, 0",
            member_thickness=500,
            standoff_type="grout",
            standoff_height=30,
            column_weld=6,
            **named_section("150 × 150 SHS"),
        ),
    ),
    "bracket": Start(
        "Wall bracket",
        "It is seen facing the wall, with y upwards.",
        _layout(
            (200, 300, 16),
            (130, 220),
            "Example gravity, 0, 0, -12, 1.8, 0, 0",
            "Example gravity and wind, 4, 2, -9, 1.35, 0.3, 0",
            member_thickness=200,
            column_weld=6,
            **named_section("150 × 100 RHS"),
        ),
    ),
}


def offered(name: str, typed: Mapping[str, str]) -> dict[str, object] | None:
    """The starting point that awaits the user's word, with what it would replace."""
    replaces = STARTS[name].replaces(typed) if name in STARTS else []
    return {"name": name, "start": STARTS[name], "replaces": replaces} if replaces else None

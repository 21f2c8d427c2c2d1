"""What the editor of any situation adds to that of its plate or row: a step before the six, with a sketch."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from calculator.designing.editors.editor import ALL_STEPS, CONCRETE_INPUTS, JOB_STEP, Editor
from calculator.designing.editors.presets import PresetList
from calculator.engine import Case, Field, Group, Json, Kind, SituationKind, UnreadableError
from calculator.sheet.sketches import situation_sketch

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design


class SituationEditor(Editor):
    """It goes before the plate's or the row's editor among a class's bases."""

    starts_template = ""
    fits_in_url = False
    own_fields: Mapping[str, Field] = {}
    """Inputs that are other ways to type the situation's."""
    derived: tuple[str, ...] = ()
    """Inputs of the plate or row that the situation settles. They are shown only if they hold something."""

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.situation = cast(SituationKind, kind).situation
        self.presets = [PresetList.of(self.situation, presets) for presets in self.situation.presets]
        preset_fields = {each.field.name: each.field for each in self.presets}
        self.fields = {**self.fields, **self.own_fields, **preset_fields}
        self.settings = (*self.settings, *preset_fields)
        own = set(self.situation.names.values())
        later = (group for group in self.groups if own.isdisjoint(group.names))
        self.groups = (*self._job_groups(), *later)

    def situation_groups(self) -> dict[str, tuple[str, ...]]:
        """The situation's own inputs, by title."""
        names = self.situation.names
        return {title: tuple(names[key] for key in keys) for title, keys in self.situation.groups.items()}

    def site_groups(self) -> tuple[Group, ...]:
        """Inputs of the later steps that are facts of the job. They are asked here too, so that none is assumed."""
        return (Group(JOB_STEP, "Concrete", CONCRETE_INPUTS),)

    def _job_groups(self) -> list[Group]:
        groups = []
        for title, names in self.situation_groups().items():
            with_presets = list(names)
            for each in self.presets:
                if (first := next(iter(each.filled))) in names:
                    with_presets.insert(with_presets.index(first), each.field.name)
            groups.append(Group(JOB_STEP, title, tuple(with_presets)))
        return [*groups, *self.site_groups()]

    def select_groups(self) -> dict[str, tuple[str, ...]]:
        asked = {name for group in self.groups for name in group.names} - set(self.derived)
        of_base = {
            title: tuple(name for name in names if name in asked) for title, names in super().select_groups().items()
        }
        return self.situation_groups() | of_base

    def read(self, inputs: Mapping[str, str]) -> Case:
        wizard_only = {*self.own_fields, *(each.field.name for each in self.presets)}
        return super().read({name: text for name, text in inputs.items() if name not in wizard_only})

    def from_controls(self, design: "Design", data: Mapping[str, Any]) -> dict[str, str]:
        filled = {name: text for each in self.presets for name, text in each.changes(data).items()}
        return super().from_controls(design, data) | filled

    def controls(self, typed: Mapping[str, str]) -> Json:
        drawn = {name: text for each in self.presets for name, text in each.drawn(typed).items()}
        fills = {each.field.name: each.fills for each in self.presets}
        return super().controls(typed) | {"presets": {"drawn": json.dumps(drawn), "fills": json.dumps(fills)}}

    def lacks_loads(self, typed: Mapping[str, str]) -> bool:
        """The engine asks for a situation's inputs itself."""
        return False

    def idle(self, design: "Design") -> set[str]:
        return {name for name in self.derived if design.typed.get(name, "false") == "false"}

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        super().adjust(design, states)
        self._leave_unchosen(design.typed, states)
        for each in self.presets:
            if each.field.name in states:
                states[each.field.name] |= {"value": each.shown(design.typed), "choices": [*each.field.choices.items()]}

    def adjust_for_select(self, typed: Mapping[str, str], states: dict[str, Json]) -> None:
        super().adjust_for_select(typed, states)
        self._leave_unchosen(typed, states)

    def _leave_unchosen(self, typed: Mapping[str, str], states: dict[str, Json]) -> None:
        """A list always sends a choice, and none of a situation's may be made for the engineer."""
        for key, field in self.situation.fields.items():
            state = states.get(field.name)
            if state and state["choices"]:
                state["choices"] = [("", self.no_choice(key)), *state["choices"]]
                state["value"] = _as_listed(field, typed.get(field.name, ""))
                known = {*field.choices, "", "true", "false", state["value"]}
                state["choices"] = [choice for choice in state["choices"] if choice[0] in known]

    def no_choice(self, key: str) -> str:
        return "Choose…"

    def results(self, design: "Design") -> Json:
        shown = super().results(design)
        if design.step not in (JOB_STEP, ALL_STEPS):
            return shown
        sketch = situation_sketch(design.report, shown.get("picture") or _typed_row(design))
        if design.is_one_page:
            # There the fixing's own drawing stands beside the inputs.
            return shown | {"sketch_in_working": sketch}
        return {"drawing": "", "sketch": sketch, "working": shown["working"]}


def _as_listed(field: Field, text: str) -> str:
    try:
        value = field.parse(text) if text else ""
    except UnreadableError:
        return text
    return str(value).lower() if isinstance(value, bool) else str(value)


def _typed_row(design: "Design") -> Json:
    fixing = design.report["fixing"]
    return fixing or {name: getattr(design.case, name, None) for name in design.kind.fields}

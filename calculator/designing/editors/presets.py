"""A list whose choice fills boxes that stay in view. The case keeps the figures, and never the choice."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculator.engine import Field, Json, Presets, Situation, UnreadableError, exact

DRAWN = "presets_drawn"
"""What a page showed, which tells a new choice from newly typed figures. A page with JavaScript leaves it out."""
OWN_FIGURES = "My own figures"


@dataclass(frozen=True, slots=True)
class PresetList:
    field: Field
    fills: Mapping[str, Mapping[str, str]]
    """For each choice, the text of each input that it fills."""
    filled: Mapping[str, Field]

    @classmethod
    def of(cls, situation: Situation, presets: Presets) -> "PresetList":
        fills = {
            choice: {situation.names[key]: exact(value) for key, value in preset.values.items()}
            for choice, preset in presets.choices.items()
        }
        keys = next(iter(presets.choices.values())).values
        filled = {situation.names[key]: situation.fields[key] for key in keys}
        labels = {choice: preset.label for choice, preset in presets.choices.items()} | {"": OWN_FIGURES}
        name = f"{next(iter(filled))}_preset"
        return cls(Field(name, presets.title, presets.source, kind="choice", choices=labels), fills, filled)

    def shown(self, typed: Mapping[str, str]) -> str:
        """A choice stands only while the figures are its own. Two towns may share a figure, so neither is guessed."""
        fitting = [choice for choice, texts in self.fills.items() if self._holds(typed, texts)]
        chosen = typed.get(self.field.name, "")
        if chosen in fitting:
            return chosen
        return fitting[0] if len(fitting) == 1 else ""

    def drawn(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {self.field.name: self.shown(typed), **{name: typed.get(name, "") for name in self.filled}}

    def changes(self, data: Mapping[str, Any]) -> dict[str, str]:
        """The figures of a choice that was made without JavaScript. One that was typed at the same time stays."""
        drawn = _read_drawn(data)
        choice = data.get(self.field.name, "")
        if choice not in self.fills or drawn.get(self.field.name, choice) == choice:
            return {}
        return {name: text for name, text in self.fills[choice].items() if data.get(name, "") in ("", drawn.get(name))}

    def _holds(self, typed: Mapping[str, str], texts: Mapping[str, str]) -> bool:
        try:
            return all(self.filled[name].parse(typed.get(name, "")) == float(text) for name, text in texts.items())
        except UnreadableError:
            return False


def _read_drawn(data: Mapping[str, Any]) -> Json:
    try:
        return dict(json.loads(data.get(DRAWN, "{}")))
    except (ValueError, TypeError, RecursionError):
        return {}

"""A form that can be merged, field by field, with what a colleague saved while it was open."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django import forms

from calculator.register.services.merging import Merge, merge


@dataclass(frozen=True, slots=True)
class MergedField:
    """One field that the colleague changed, in words."""

    label: str
    mine: str
    theirs: str


@dataclass(frozen=True, slots=True)
class Conflict:
    message: str
    taken: list[MergedField]
    clashes: list[MergedField]


class _OpenedField(forms.JSONField):
    """Python refuses a very long number or very deep nesting with errors that Django does not expect."""

    def to_python(self, value: Any) -> Any:
        try:
            return super().to_python(value)
        except (ValueError, RecursionError):
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid") from None

    def bound_data(self, data: Any, initial: Any) -> Any:
        try:
            return super().bound_data(data, initial)
        except (ValueError, RecursionError):
            return None


class MergingForm(forms.Form):
    opened = _OpenedField(widget=forms.HiddenInput, required=False)
    """The saved values that the page began with."""

    conflict: Conflict | None = None

    def clean_opened(self) -> dict[str, Any] | None:
        opened = self.cleaned_data["opened"]
        return opened if isinstance(opened, dict) else None

    def merge_with(self, saved: Mapping[str, Any], message: str, **hidden: object) -> None:
        """Refills this valid form with their changes. ``saved`` is the record now, as the form would show it.

        A field that both changed keeps what was typed here. If it is not known what the page began with, every
        difference is a clash. ``hidden`` gives new values for the form's own hidden fields.
        """
        theirs = {name: _as_text(value) for name, value in saved.items()}
        mine = {name: _as_text(self.cleaned_data.get(name, "")) for name in saved}
        base = {name: _as_text(value) for name, value in (self.cleaned_data["opened"] or {}).items() if name in saved}
        merged = merge(base=base, mine=mine, theirs=theirs)
        self.data = {**merged.values, **hidden, "opened": json.dumps(saved)}
        self.conflict = self._describe(merged, mine, theirs, message)
        for clash in merged.clashes:
            self.add_error(clash.name, f"They saved: {self._in_words(clash.name, clash.theirs)}")

    def _describe(self, merged: Merge, mine: Mapping[str, str], theirs: Mapping[str, str], message: str) -> Conflict:
        def describe(name: str) -> MergedField:
            return MergedField(
                label=str(self[name].label),
                mine=self._in_words(name, mine[name]),
                theirs=self._in_words(name, theirs[name]),
            )

        return Conflict(
            message=message,
            taken=[describe(name) for name in merged.taken],
            clashes=[describe(clash.name) for clash in merged.clashes],
        )

    def _in_words(self, name: str, text: str) -> str:
        choices = dict(getattr(self.fields[name], "choices", ()))
        return str(choices.get(text, text)) or "(empty)"


def _as_text(value: object) -> str:
    """A browser posts each line break as CR LF."""
    return str(value).replace("\r\n", "\n")

"""The lines of a reactions preview that say how the plate lies at some supports."""

from collections.abc import Sequence
from typing import Any

from django import forms

from calculator.engine import UnreadableError, as_text
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_axes import FACES, Turn, by_support, is_vertical, read_angle

MAX_TURNS = 50
_SPARE_LINES = 2
_PARTS = ("supports", "face", "angle")


class TurnsForm(forms.Form):
    """Its ``turns`` are the supports as typed, the face and the angle, for each line that is filled in."""

    use_required_attribute = False

    def __init__(self, data: Any, *, supports: Sequence[str], turns: Sequence[Sequence[Any]], up: str) -> None:
        super().__init__(data)
        self.supports = supports
        sent = sum(f"turn_face_{line}" in (data or ()) for line in range(MAX_TURNS))
        self.count = sent or min(len(turns) + _SPARE_LINES, MAX_TURNS)
        in_use = {face for _, face, _ in turns}
        faces = {key: label for key, label in FACES.items() if data or key in in_use or not is_vertical(key, up)}
        for line in range(self.count):
            names, face, angle = turns[line] if line < len(turns) else ("", "", 0)
            self.fields[f"turn_supports_{line}"] = forms.CharField(
                label="Supports",
                required=False,
                max_length=2000,
                initial=names,
                widget=forms.TextInput({"placeholder": "All the rest" if line else "All"}),
            )
            self.fields[f"turn_face_{line}"] = forms.ChoiceField(
                label="The plate is on a", choices=faces, required=False, initial=face
            )
            self.fields[f"turn_angle_{line}"] = forms.CharField(
                label="Turned in plan, degrees", required=False, max_length=30, initial=as_text(angle) if angle else ""
            )

    @property
    def lines(self) -> list[list[forms.BoundField]]:
        return [[self[f"turn_{part}_{line}"] for part in _PARTS] for line in range(self.count)]

    def clean(self) -> dict[str, Any]:
        turns = []
        for line in range(self.count):
            names, face, angle = (self.cleaned_data.get(f"turn_{part}_{line}", "") for part in _PARTS)
            try:
                if names or face or angle:
                    turns.append((names, face, read_angle(angle) if angle else 0.0))
            except UnreadableError as cause:
                self.add_error(f"turn_angle_{line}", f"The angle {cause}")
        try:
            by_support([(names, Turn(face, angle)) for names, face, angle in turns], self.supports)
        except UnreadableFileError as error:
            self.add_error(None, str(error))
        return {"turns": turns}

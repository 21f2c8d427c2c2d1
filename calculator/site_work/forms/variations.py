"""A variation's form, which has inputs for each anchor and edge of its design. The services judge what is typed."""

import json
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from calculator.engine import MAX_TEXT_LENGTH, Json, edge_distances, exact
from calculator.files.attachments import MAX_ATTACHMENT_BYTES
from calculator.models import Variation
from calculator.site_work.services.variations import IssuedDesign, Typed

MAX_ANCHORS_LISTED = 100
"""Of a longer row, any stretch is like any other."""
_DETAILS = ("location", "site_reference", "instruction", "remove_photo", "revision", "version")


@dataclass(frozen=True, slots=True)
class AnchorInputs:
    number: int
    x: forms.BoundField
    y: forms.BoundField
    left_out: forms.BoundField


def _length(label: str, help_text: str = "", **attributes: str) -> forms.CharField:
    widget = forms.TextInput({"data-difference": "", **attributes})
    return forms.CharField(label=label, help_text=help_text, required=False, widget=widget)


class VariationForm(forms.Form):
    location = forms.CharField(max_length=MAX_TEXT_LENGTH, help_text="The one fixing that differs, such as “Post 12”.")
    site_reference = forms.CharField(
        label="Site's reference", max_length=MAX_TEXT_LENGTH, required=False, help_text="Such as an RFI's number."
    )
    instruction = forms.CharField(
        label="Your instruction",
        help_text="Printed on the site instruction, after the differences.",
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )
    photo = forms.FileField(
        help_text="PNG or JPEG, up to 20 MB.",
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_photo = forms.BooleanField(required=False)
    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any = None, files: Any = None, *, design: IssuedDesign, start: Variation | None) -> None:
        initial: dict[str, Any] = {"revision": design.revision.number}
        if start:
            initial |= {name: getattr(start, name) for name in ("location", "site_reference", "instruction", "version")}
            initial |= as_inputs(start.differences)
        super().__init__(data, files, initial=initial)
        self.layout = layout = design.layout
        changed = [move["anchor"] for move in start.differences.get("moves", ())] if start else []
        changed += start.differences.get("left_out", ()) if start else ()
        self.numbers = [n for n in range(1, len(layout.points) + 1) if n <= MAX_ANCHORS_LISTED or n in changed]
        for number in self.numbers:
            for axis, way in (("x", "right"), ("y", "up")):
                label = f"Anchor {number} moved {way} (mm)"
                attributes = {"aria-label": label, "class": "form-control form-control-sm"}
                self.fields[f"{axis}_{number}"] = _length(label, **attributes)
            attributes = {
                "aria-label": f"Anchor {number} is left out",
                "class": "form-check-input",
                "data-difference": "",
            }
            self.fields[f"out_{number}"] = forms.BooleanField(required=False, widget=forms.CheckboxInput(attributes))
        self.fields["depth"] = _length(
            "Least depth (mm)", f"Designed: {exact(design.fixing['depth'])}.", inputmode="decimal"
        )
        designed = edge_distances(layout.points, layout.edges)
        for side in layout.sides:
            help_text = f"Designed: {exact(designed[side]) if side in designed else 'none near'}."
            self.fields[f"edge_{side}"] = _length(f"{side.capitalize()} edge (mm)", help_text, inputmode="decimal")
        if layout.spacing is not None:
            help_text = f"Designed: {exact(layout.spacing)}. The drawings allow others, so measure it."
            self.fields["spacing"] = _length(f"{layout.spaced} here at (mm)", help_text, inputmode="decimal")
        if start and start.photo_name:
            self.fields["remove_photo"].label = f"Remove the photo, {start.photo_name}"
            self.fields["photo"].label = "Another photo"
        else:
            del self.fields["remove_photo"]

    def anchors(self) -> list[AnchorInputs]:
        return [AnchorInputs(n, self[f"x_{n}"], self[f"y_{n}"], self[f"out_{n}"]) for n in self.numbers]

    def edge_fields(self) -> list[forms.BoundField]:
        return [self[f"edge_{side}"] for side in self.layout.sides]

    def differences(self) -> Json:
        """As they stand in its boxes, whether or not the rest of the form is valid."""
        return {
            "moves": [{"anchor": each.number, "x": each.x.value(), "y": each.y.value()} for each in self.anchors()],
            "left_out": [each.number for each in self.anchors() if each.left_out.value()],
            "depth": self["depth"].value(),
            "edges": {side: self[f"edge_{side}"].value() for side in self.layout.sides},
            "spacing": self["spacing"].value() if "spacing" in self.fields else None,
        }

    def typed(self) -> Typed:
        """Of a valid form."""
        given = self.cleaned_data
        photo = given["photo"]
        return Typed(
            location=given["location"],
            site_reference=given["site_reference"],
            instruction=given["instruction"].replace("\r\n", "\n"),
            differences=self.differences(),
            photo=(photo.name, photo.read(MAX_ATTACHMENT_BYTES + 1)) if photo else None,
            removes_photo=given.get("remove_photo", False),
            revision_number=given["revision"],
        )


def as_inputs(differences: Json) -> dict[str, str]:
    """Stored differences, by the name of each box that they fill."""
    inputs = {f"out_{number}": "on" for number in differences.get("left_out", ())}
    lengths = {name: differences.get(name) for name in ("depth", "spacing")}
    lengths |= {f"edge_{side}": distance for side, distance in differences.get("edges", {}).items()}
    lengths |= {f"{axis}_{move['anchor']}": move[axis] for move in differences.get("moves", ()) for axis in "xy"}
    return inputs | {name: exact(length) for name, length in lengths.items() if length}


def with_fix(posted: QueryDict) -> dict[str, Any]:
    """What was posted, with the differences of the fix whose button was pressed in place of its own."""
    try:
        inputs = {name: str(value) for name, value in json.loads(posted.get("apply", "")).items()}
    except (ValueError, AttributeError, RecursionError):
        raise BadRequest("That fix could not be read.") from None
    return inputs | {name: posted[name] for name in _DETAILS if name in posted}

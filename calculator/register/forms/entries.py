"""The register's filters, the entries ticked in it, and an entry's own details."""

import re
from typing import Any

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from calculator.details import DETAIL_FIELDS, ORIENTATIONS
from calculator.engine import KINDS, MAX_TEXT_LENGTH, NO_LOAD
from calculator.errors import RefusedError
from calculator.models import Entry, State
from calculator.register.forms.merging import MergingForm
from calculator.register.services.listing import SORTS

PAGE_SIZES = (50, 200)
MAX_CHOSEN = 1000


class SearchForm(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=200)

    def chosen(self) -> dict[str, Any]:
        """What can be read. A filter that cannot is left out, and the page says so."""
        self.is_valid()
        return {name: self.cleaned_data.get(name, "") for name in self.fields}


def _kind_choices() -> list[tuple[str, str]]:
    return [("", "Any kind"), *((kind.name, kind.plural) for kind in KINDS.values())]


class RegisterFilterForm(SearchForm):
    verdict = forms.ChoiceField(
        required=False,
        choices={"": "Any verdict", "pass": "Pass", "fail": "Fail", "refused": "Refused", NO_LOAD: "No load"},
    )
    state = forms.ChoiceField(required=False, choices=[("", "Any state"), *State.choices])
    kind = forms.ChoiceField(required=False, choices=_kind_choices)
    sort = forms.ChoiceField(required=False, choices={sign + key: key for key in SORTS for sign in ("", "-")})
    size = forms.TypedChoiceField(required=False, coerce=int, choices=[(size, size) for size in PAGE_SIZES])

    def filter_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("verdict", "state", "kind")]


class EntryDetailsForm(MergingForm):
    mark = forms.CharField(max_length=MAX_TEXT_LENGTH)
    location = forms.CharField(max_length=MAX_TEXT_LENGTH, required=False)
    drawing_reference = forms.CharField(max_length=MAX_TEXT_LENGTH, required=False)
    quantity = forms.IntegerField(min_value=1, help_text="Anchors in all, for the bill of materials.")
    orientation = forms.ChoiceField(choices={"": "Not stated"} | ORIENTATIONS, required=False)
    notes = forms.CharField(
        label=DETAIL_FIELDS["notes"].label,
        help_text=DETAIL_FIELDS["notes"].help,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    reason = forms.CharField(max_length=MAX_TEXT_LENGTH, required=False)
    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any = None, *, entry: Entry) -> None:
        saved = as_saved(entry)
        super().__init__(data, initial={**saved, "opened": saved, "version": entry.version})
        if entry.issued_number:
            self.fields["reason"].label = f"Reason for revision {entry.issued_number + 1}"
        else:
            del self.fields["reason"]
        # A one-line box would drop the line breaks that a schedule brought in.
        for name, value in saved.items():
            if isinstance(value, str) and "\n" in value:
                self.fields[name].widget = forms.Textarea({"rows": 3})

    def usual_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("mark", "location", "drawing_reference", "quantity")]

    def clean(self) -> None:
        # The form of release 0.1.0 had none of these, and leaving one out must not empty it.
        for name in self.fields.keys() & {"orientation", "notes", "reason"}:
            if name not in self.data:
                self.cleaned_data[name] = self.initial[name]

    def clean_notes(self) -> str:
        """A browser posts each line break as two characters, which the limit counts as one."""
        return str(self.cleaned_data["notes"]).replace("\r\n", "\n")


def as_saved(entry: Entry) -> dict[str, Any]:
    """What the details form opens with. An issued revision's reason is not that of the next."""
    if not entry.issued_number:
        return entry.details
    return entry.details | {"reason": "" if entry.state == State.ISSUED else entry.reason}


def read_chosen(posted: QueryDict) -> dict[int, int]:
    """Each ``chosen`` value lists entries as ``id:version``, with the version that the page showed."""
    pairs = [re.fullmatch(r"([0-9]{1,18}):([0-9]{1,9})", pair) for pair in " ".join(posted.getlist("chosen")).split()]
    seen = {int(pair[1]): int(pair[2]) for pair in pairs if pair}
    if not all(pairs) or len(seen) > MAX_CHOSEN:
        raise BadRequest(f"Choose up to {MAX_CHOSEN:,} entries, each as id:version.")
    return seen


def add_refusal(form: forms.Form, refusal: RefusedError) -> None:
    form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))

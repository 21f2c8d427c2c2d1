"""The register's filters, the entries ticked in it, and an entry's own details."""

import re
from typing import Any

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from calculator.engine import KINDS, MAX_TEXT_LENGTH, NO_LOAD, listed
from calculator.errors import RefusedError
from calculator.models import State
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
    every_kind = listed((f"{name}s" for name in KINDS), "and").capitalize()
    return [("", every_kind), *((kind.name, kind.plural) for kind in KINDS.values())]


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
    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any = None, *, saved: dict[str, Any], version: int) -> None:
        super().__init__(data, initial={**saved, "opened": saved, "version": version})
        # A one-line box would drop the line breaks that a schedule brought in.
        for name, value in saved.items():
            if isinstance(value, str) and "\n" in value:
                self.fields[name].widget = forms.Textarea({"rows": 2})


def read_chosen(posted: QueryDict) -> dict[int, int]:
    """Each ``chosen`` value lists entries as ``id:version``, with the version that the page showed."""
    pairs = [re.fullmatch(r"([0-9]{1,18}):([0-9]{1,9})", pair) for pair in " ".join(posted.getlist("chosen")).split()]
    seen = {int(pair[1]): int(pair[2]) for pair in pairs if pair}
    if not all(pairs) or len(seen) > MAX_CHOSEN:
        raise BadRequest(f"Choose up to {MAX_CHOSEN:,} entries, each as id:version.")
    return seen


def add_refusal(form: forms.Form, refusal: RefusedError) -> None:
    form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))

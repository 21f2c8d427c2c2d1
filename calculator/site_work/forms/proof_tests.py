"""A test's result, and an entry's proof plan. The services judge what is typed."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from calculator.engine import Field, exact
from calculator.errors import RefusedError
from calculator.models import ProofPlan, ProofTest, Variation
from calculator.proof_results import RESULT_FIELDS
from calculator.register.forms.entries import add_refusal
from calculator.register.forms.merging import MergingForm
from calculator.site_work.services.proof_plans import PLAN_FIELDS, REGIME_LABELS, plan_as_text
from calculator.site_work.services.proof_tests import BadResultError, values_of


def _input_for(declared: Field, choices: Mapping[str, str] | None = None) -> forms.Field:
    label = f"{declared.label} ({declared.unit})" if declared.unit else declared.label
    common: dict[str, Any] = {"label": label, "help_text": declared.help, "required": False}
    if choices:
        return forms.ChoiceField(choices=choices, **common)
    if declared.choices:
        return forms.ChoiceField(choices=declared.choices, widget=forms.RadioSelect, **common)
    if declared.kind == "date":
        return forms.CharField(widget=forms.TextInput({"type": "date"}), **common)
    attributes = {} if declared.kind == "text" else {"inputmode": "decimal"}
    return forms.CharField(widget=forms.TextInput(attributes), **common)


class ResultForm(forms.Form):
    def __init__(self, data: Any = None, *, initial: Mapping[str, Any]) -> None:
        super().__init__(data, initial=dict(initial))
        for name, declared in RESULT_FIELDS.items():
            self.fields[name] = _input_for(declared)

    def result(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in RESULT_FIELDS}

    def show_refusal(self, refusal: RefusedError) -> None:
        if not isinstance(refusal, BadResultError):
            return add_refusal(self, refusal)
        for problem in refusal.problems:
            self.add_error(problem.field, problem.message)


class CorrectionForm(ResultForm):
    reason = forms.CharField(label="Why it is corrected", required=False)

    def __init__(self, data: Any = None, *, test: ProofTest) -> None:
        texts = {name: exact(value) if isinstance(value, float) else value for name, value in values_of(test).items()}
        super().__init__(data, initial=texts | {"date": test.date.isoformat()})
        # A one-line box would drop the line breaks that a spreadsheet brought in.
        for name, value in texts.items():
            if isinstance(value, str) and "\n" in value:
                self.fields[name].widget = forms.Textarea({"rows": 2})


class FindingForm(forms.Form):
    text = forms.CharField(
        label="What was found, and what was done", required=False, widget=forms.Textarea({"rows": 3})
    )
    variation_id = forms.IntegerField(
        label="The anchor that failed",
        help_text="To do without it, first record a variation that moves it or leaves it out.",
        required=False,
    )
    failures = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any = None, *, variations: Iterable[Variation] = ()) -> None:
        super().__init__(data)
        choices = {each.pk: f"Is done without, by variation {each.number}: {each.location[:60]}" for each in variations}
        self.fields["variation_id"].widget = forms.Select(
            choices=[("", "Is replaced and tested again"), *choices.items()]
        )


class PlanForm(MergingForm):
    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any = None, *, plan: ProofPlan, project_regime: str) -> None:
        saved = plan_as_text(plan)
        super().__init__(data, initial={**saved, "opened": saved, "version": plan.version})
        inherited = f"As the project: {REGIME_LABELS.get(project_regime, 'no tests')}"
        for name, declared in PLAN_FIELDS.items():
            self.fields[name] = _input_for(declared, {"": inherited, **declared.choices} if declared.choices else None)

    def plan(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in PLAN_FIELDS}

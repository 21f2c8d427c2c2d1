"""Forms for importing support reactions."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import forms
from django.core.validators import FileExtensionValidator

from calculator.engine import PLATE_FIELDS, PSI_KEYS, UNFACTORED_OPTIONS, UnreadableError, quoted, within_bounds
from calculator.exchange.forms.imports import LimitedFileField
from calculator.files.reaction_axes import ON_STRUCTURE, ON_SUPPORT
from calculator.files.reaction_units import FORCE_UNITS, MOMENT_UNITS, metric_reading
from calculator.files.reactions import Reactions, Sense
from calculator.models import Project

_EXTENSIONS = ("txt", "csv", "tsv", "xlsx", "xlsm", "anl", "out", "s2k", "$2k")


class ReactionsFileForm(forms.Form):
    file = LimitedFileField(
        label="Reactions file",
        help_text="TXT, CSV, XLSX, ANL or S2K, up to 50 MB and 100,000 rows.",
        widget=forms.FileInput(attrs={"accept": ",".join(f".{each}" for each in _EXTENSIONS)}),
        validators=[
            FileExtensionValidator(
                _EXTENSIONS, "Export the reactions as a TXT, CSV or XLSX file, or give an ANL or S2K file."
            )
        ],
    )


class ReadingForm(forms.Form):
    """How the file is read, and which of its supports and cases are wanted."""

    use_required_attribute = False

    def __init__(self, data: Any, *, file: Reactions, initial: dict[str, Any], can_combine: bool) -> None:
        super().__init__(data, initial=initial)
        axes = [("y", "Y is up: x is X, y is −Z"), ("z", "Z is up: x is X, y is Y")]
        if not file.vertical.axis:
            axes.append(("-z", "Z is down: x is X, y is −Y"))
        self.fields["up"] = forms.ChoiceField(
            label="Vertical axis of the model",
            choices=axes if file.vertical.axis else [("", "Choose…"), *axes],
            help_text=file.vertical.reason,
            error_messages={"required": "Choose the vertical axis."},
        )
        self.fields["force_unit"] = _unit("Unit of force", file.force_unit, file.units[:3], FORCE_UNITS)
        self.fields["moment_unit"] = _unit("Unit of moment", file.moment_unit, file.units[3:], MOMENT_UNITS)
        if not file.program or file.sense.acting_on == ON_SUPPORT:
            self.fields["acting_on"] = _sign(file.sense)
        for name, listed in (("supports", file.supports), ("cases", file.cases)):
            self.fields[name] = _TickedRows(len(listed), f"Tick at least one of the {name}.")
        self.fields["earthquakes"] = _TickedRows(len(file.cases), if_none="")
        self.action_names: list[str] = []
        if can_combine:
            self.fields["combine"] = forms.BooleanField(
                label="These cases are unfactored: combine them", required=False
            )
            actions = {"": "", **UNFACTORED_OPTIONS["action"].choices}
            self.action_names = [f"action_{index}" for index in range(len(file.cases))]
            self.fields |= {name: forms.ChoiceField(choices=actions, required=False) for name in self.action_names}
            self.fields |= {name: _Psi(name) for name in PSI_KEYS}

    def clean(self) -> dict[str, Any]:
        actions = [self.cleaned_data.pop(name, "") for name in self.action_names]
        return self.cleaned_data | {"actions": actions}


class _Psi(forms.CharField):
    def __init__(self, name: str) -> None:
        self.declared = PLATE_FIELDS[name]
        widget = forms.TextInput({"inputmode": "decimal"})
        super().__init__(label=self.declared.label, help_text=self.declared.help, required=False, widget=widget)

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return within_bounds(self.declared, self.declared.parse(text)) if text else None
        except UnreadableError as cause:
            raise forms.ValidationError(f"{self.label} {cause}") from None


class _TickedRows(forms.TypedMultipleChoiceField):
    """Ticked rows of a list, by their indexes. Django would search the whole list for each."""

    def __init__(self, length: int, if_none: str) -> None:
        super().__init__(coerce=int, required=bool(if_none), error_messages={"required": if_none})
        self.indexes = set(map(str, range(length)))

    def valid_value(self, value: str) -> bool:
        return value in self.indexes


def _sign(sense: Sense) -> forms.ChoiceField:
    signs = [(ON_STRUCTURE, "Reactions on the structure"), (ON_SUPPORT, "Forces on the support")]
    return forms.ChoiceField(
        label="The file's values are",
        choices=signs if sense.stated else [("", "Choose…"), *signs],
        help_text=sense.reason
        if sense.stated
        else "Under gravity, a reaction points up and a force on the support down.",
        error_messages={"required": "Choose the sign. The wrong one turns uplift into compression."},
    )


def _unit(label: str, stated: str, written: Sequence[str], usual: Iterable[str]) -> forms.ChoiceField:
    if stated:
        return forms.ChoiceField(label=label, choices=[(stated, stated)], help_text="As the file states.")
    choices = [(unit, unit) for unit in usual]
    help_text = "The file does not state it."
    if doubtful := next(filter(metric_reading, written), None):
        metric = metric_reading(doubtful)
        choices = [(metric, f"{metric} (metric)")]
        help_text = f"The file says {quoted(doubtful)}. If that is a US or UK ton, export it again in kN or kip."
    return forms.ChoiceField(
        label=label,
        choices=[("", "Choose…"), *choices],
        help_text=help_text,
        error_messages={"required": "Choose the unit. It is never assumed."},
    )


class SaveSupportsForm(forms.Form):
    use_required_attribute = False

    project = forms.TypedChoiceField(coerce=int, error_messages={"required": "Choose a project."})
    mark_start = forms.CharField(
        label="Start of each mark", required=False, max_length=200, help_text="The support's name follows it."
    )
    update = forms.BooleanField(
        label="Update the loads of entries that have these marks",
        required=False,
        help_text="You see what changes before it is saved.",
    )

    def __init__(self, data: Any, *, projects: Iterable[Project], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.projects = {project.pk: project for project in projects}
        self["project"].field.choices = [("", "Choose…"), *self.projects.items()]  # type: ignore[attr-defined]

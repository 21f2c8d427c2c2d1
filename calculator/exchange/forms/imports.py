"""Forms for bringing files in."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import Any

from django import forms

from calculator.details import DETAILS
from calculator.engine import KINDS, default_kind, unit_factor
from calculator.exchange.services.import_plans import ImportPlan
from calculator.files.columns import UNUSED, Column
from calculator.files.fields import column_fields
from calculator.files.grid import Cell, text_of
from calculator.files.headings import RESULT
from calculator.files.limits import UnreadableFileError, check_size, read_limited

_ANSWER = re.compile(r"answer_([0-9a-f]{12})")
PASTED = "Pasted cells"
OFFERED_UNITS = ("mm", "cm", "m", "kN", "N", "MPa", "kPa", "°C", "°")


class LimitedFileField(forms.FileField):
    """Cleans to the file's name and content."""

    def clean(self, data: Any, initial: Any = None) -> tuple[str, bytes] | None:
        if not (upload := super().clean(data, initial)):
            return None
        try:
            check_size(upload.size)
            return upload.name, read_limited(upload)
        except UnreadableFileError as error:
            raise forms.ValidationError(str(error)) from None


class ScheduleForm(forms.Form):
    file = LimitedFileField(
        label="Schedule file",
        required=False,
        help_text="XLSX, CSV or JSON, up to 50 MB and 100,000 rows.",
        widget=forms.FileInput(attrs={"accept": ".xlsx,.xlsm,.csv,.tsv,.txt,.json"}),
    )
    pasted = forms.CharField(
        label="Or paste cells",
        required=False,
        strip=False,
        help_text="Copy them from a spreadsheet, with their row of headings.",
        widget=forms.Textarea(attrs={"rows": 8, "wrap": "off", "spellcheck": "false", "class": "pasted"}),
    )

    def clean(self) -> dict[str, Any]:
        file = self.cleaned_data.get("file")
        pasted = self.cleaned_data.get("pasted", "")
        if not self.errors and bool(file) == bool(pasted.strip()):
            raise forms.ValidationError(
                "Give a file or pasted cells, not both." if file else "Choose a file, or paste cells."
            )
        return self.cleaned_data

    @property
    def source(self) -> tuple[str, bytes]:
        return self.cleaned_data["file"] or (PASTED, self.cleaned_data["pasted"].encode(errors="replace"))


class SheetPdfForm(forms.Form):
    file = LimitedFileField(
        label="Calculation sheet",
        help_text="A PDF made by Anchorsite, up to 50 MB.",
        widget=forms.FileInput(attrs={"accept": ".pdf,application/pdf"}),
    )


class ColumnsForm(forms.Form):
    """How each column of a previewed file is read, which of its worksheets are, and the answers to its questions."""

    use_required_attribute = False

    def __init__(self, data: Any = None, *, plan: ImportPlan) -> None:
        super().__init__(data)
        self.plan = plan
        self.columns = {_name(column): column for column in plan.columns if column.field != RESULT}
        meanings = _meanings()
        for name, column in self.columns.items():
            unit = _unit(column)
            units = [("", "–"), *((each, each) for each in dict.fromkeys((*OFFERED_UNITS, unit)) if each)]
            self.fields[name] = _select(meanings, column.field, f"What column {column} holds")
            self.fields[f"{name}_unit"] = _select(units, unit, f"Unit of column {column}")
        read = {table.grid.name for table in plan.file.tables}
        if len(plan.file.sheets) > 1 or set(plan.file.sheets) - read:
            self.fields["sheets"] = forms.MultipleChoiceField(
                label="Worksheets to read",
                choices=list(enumerate(plan.file.sheets)),
                initial=[index for index, name in enumerate(plan.file.sheets) if name in read],
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )

    def rows(self) -> Iterator[dict[str, Any]]:
        samples: dict[str, list[Cell]] = {}
        for table in self.plan.file.tables:
            for column in table.columns:
                cells = (line.at(column.index) for line in table.lines)
                found = samples.setdefault(column.key, [])
                while len(found) < 2 and (cell := next((each for each in cells if each != ""), None)) is not None:
                    found.append(cell)
        for name, column in self.columns.items():
            shown = [text_of(cell)[:40] for cell in samples[column.key]]
            yield {
                "column": column,
                "is_known": bool(column.field),
                "samples": shown,
                "meaning": self[name],
                "unit": self[f"{name}_unit"],
            }

    def remembered(self) -> list[tuple[Column, str]]:
        """The columns that are read as the firm chose before, each with that choice in words."""
        return [
            (column, "is not needed" if column.field == UNUSED else f"is {column_fields()[column.field].label}")
            for column in self.columns.values()
            if column.is_remembered
        ]

    def choices(self, earlier: dict[str, Any]) -> dict[str, Any]:
        """The earlier choices with this form's changes, as an upload keeps them."""
        columns = dict(earlier.get("columns", {}))
        for name, column in self.columns.items():
            meaning = self.cleaned_data[name]
            unit = self.cleaned_data[f"{name}_unit"]
            if name in self.data and (meaning, unit) != (column.field, _unit(column)):
                # A unit that was only the old field's own does not follow the column to its new field.
                is_stale = meaning != column.field and unit == _unit(column) and not column.unit
                columns[column.key] = [meaning, "" if is_stale else unit]
        chosen = {**earlier, "columns": columns, "answers": self._answers(earlier.get("answers", {}))}
        if "sheets" in self.fields:
            chosen["sheets"] = [self.plan.file.sheets[int(index)] for index in self.cleaned_data["sheets"]]
        return chosen

    def _answers(self, earlier: dict[str, str]) -> dict[str, str]:
        """Only reading every row shows which questions there are, so an answer is judged when it is used."""
        given = {found[1]: self.data[name][:200] for name in self.data if (found := _ANSWER.fullmatch(name))}
        return {key: answer for key, answer in (earlier | given).items() if answer}


def _meanings() -> list[Any]:
    """Each field is offered once, under the first kind that has it."""
    fields = column_fields()
    groups: dict[str, Sequence[str]] = {"Entry": DETAILS}
    offered = set(DETAILS)
    for kind in KINDS.values():
        title = "Anchor, concrete and row" if kind is default_kind() else kind.title
        groups[title] = [name for name in kind.fields if name not in offered]
        offered.update(kind.fields)
    choices = [(title, [(name, fields[name].label) for name in names]) for title, names in groups.items() if names]
    return [("", "Choose…"), (UNUSED, "Not needed"), *choices]


def _name(column: Column) -> str:
    """A column's input is named from its key, so that a form from another tab can never set another column."""
    return f"column_{hashlib.sha256(column.key.encode(errors='replace')).hexdigest()[:12]}"


def _unit(column: Column) -> str:
    ours = column_fields()[column.field].unit if column.field in column_fields() else ""
    factor = unit_factor(column.unit, ours) if ours and column.unit else None
    usual = (unit for unit in OFFERED_UNITS if factor and unit_factor(unit, ours) == factor)
    return ours if factor == 1 else next(usual, column.unit or ours)


def _select(choices: list[Any], initial: str, label: str) -> forms.ChoiceField:
    widget = forms.Select(attrs={"class": "form-select form-select-sm", "aria-label": label})
    return forms.ChoiceField(choices=choices, initial=initial, required=False, widget=widget)

"""The form on which a user says what each column of a table of reactions holds."""

from dataclasses import replace
from typing import Any

from django import forms

from calculator.files.grid import Grid, column_letter, shown_text
from calculator.files.limits import MAX_ROWS, UnreadableFileError
from calculator.files.reaction_columns import MEANINGS, ColumnMap, header_line, suggested_map

_SAMPLE_ROWS = 4


class TableForm(forms.Form):
    """Which sheet has the table, and which row its headings."""

    use_required_attribute = False

    sheet = forms.TypedChoiceField(coerce=int)
    header = forms.IntegerField(
        label="Row of the headings",
        min_value=0,
        max_value=MAX_ROWS,
        help_text="0 if there are none.",
        widget=forms.TextInput({"inputmode": "numeric"}),
    )

    def __init__(self, data: Any, *, grids: list[Grid], shown: ColumnMap) -> None:
        names = [grid.name for grid in grids]
        super().__init__(data, initial={"sheet": names.index(shown.sheet), "header": shown.header})
        self.grids = grids
        self["sheet"].field.choices = list(enumerate(names))  # type: ignore[attr-defined]
        if len(grids) == 1:
            self.fields["sheet"].widget = forms.HiddenInput()

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            grid = self.grids[self.cleaned_data["sheet"]]
            # A row's number that was left as it was belongs to the sheet before.
            is_stale = self.changed_data == ["sheet"]
            try:
                self.cleaned_data["map"] = suggested_map(grid, None if is_stale else self.cleaned_data["header"])
            except UnreadableFileError as error:
                self.add_error("header", str(error))
        return self.cleaned_data


class ColumnsForm(forms.Form):
    use_required_attribute = False

    zeros = forms.BooleanField(label="Any of FX to MZ that has no column is 0", required=False)

    def __init__(self, data: Any, *, grid: Grid, shown: ColumnMap) -> None:
        super().__init__(data, initial={"zeros": bool(shown.zeros)})
        self.shown = shown
        self.header = header_line(grid, shown.header)
        self.samples = [line for line in grid.lines if line.number > shown.header][:_SAMPLE_ROWS]
        self.indexes = sorted({index for line in grid.lines for index, cell in enumerate(line.cells) if cell != ""})
        meanings = {index: meaning for meaning, index in shown.columns.items()}
        for index in self.indexes:
            self.fields[f"column_{index}"] = forms.ChoiceField(
                choices={"": "Not used", **MEANINGS},
                required=False,
                initial=meanings.get(index, ""),
                widget=forms.Select({"class": "form-select form-select-sm"}),
            )
            self.fields[f"reversed_{index}"] = forms.BooleanField(
                required=False,
                initial=meanings.get(index) in shown.reversed,
                widget=forms.CheckboxInput({"class": "form-check-input me-1"}),
            )

    @property
    def rows(self) -> list[dict[str, Any]]:
        """One for each column of the file."""
        return [
            {
                "letter": column_letter(index),
                "heading": shown_text(self.header.at(index)),
                "samples": [shown_text(line.at(index)) for line in self.samples if line.at(index) != ""],
                "meaning": self[f"column_{index}"],
                "reversed": self[f"reversed_{index}"],
            }
            for index in self.indexes
        ]

    def clean(self) -> dict[str, Any]:
        columns: dict[str, int] = {}
        for index in self.indexes:
            meaning = self.cleaned_data.get(f"column_{index}")
            if meaning and columns.setdefault(meaning, index) != index:
                both = f"{column_letter(columns[meaning])} and {column_letter(index)}"
                raise forms.ValidationError(f"Columns {both} cannot both be “{MEANINGS[meaning]}”.")
        negated = [meaning for meaning, index in columns.items() if self.cleaned_data[f"reversed_{index}"]]
        chosen = ColumnMap(self.shown.sheet, self.shown.header, columns, reversed=negated)
        return {"map": replace(chosen, zeros=chosen.absent) if self.cleaned_data["zeros"] else chosen}

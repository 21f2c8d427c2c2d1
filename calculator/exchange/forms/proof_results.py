"""The form for a tester's spreadsheet, and for what it leaves out."""

import datetime
from typing import Any

from django import forms

from calculator.exchange.forms.imports import ScheduleForm
from calculator.exchange.services.proof_importing import FILL_INS
from calculator.proof_results import RESULT_FIELDS, read_result


class ResultsForm(ScheduleForm):
    """In a preview there is already a file, so another is optional."""

    tester = forms.CharField(label=RESULT_FIELDS["tester"].label, required=False)
    gauge = forms.CharField(label=RESULT_FIELDS["gauge"].label, required=False)
    batch = forms.CharField(label=RESULT_FIELDS["batch"].label, required=False)
    date = forms.CharField(label="Date of the tests", required=False, widget=forms.DateInput(attrs={"type": "date"}))

    def __init__(self, *args: Any, today: datetime.date, has_file: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.today = today
        self.has_file = has_file
        self.fields["file"].label = "Another file" if has_file else "The tester's file"
        self.fields["file"].help_text = "XLSX, CSV or TSV, up to 50 MB and 10,000 results."
        self.fields["file"].widget.attrs["accept"] = ".xlsx,.xlsm,.csv,.tsv,.txt"
        self.fields["pasted"].widget.attrs["rows"] = 3 if has_file else 6

    def clean(self) -> dict[str, Any]:
        _, problems = read_result(self.fill_ins, today=self.today)
        if self.gives_file or not self.has_file:
            super().clean()
        for problem in problems:
            if not problem.missing:
                self.add_error(problem.field, problem.message)
        return self.cleaned_data

    @property
    def gives_file(self) -> bool:
        return bool(self.cleaned_data.get("file") or self.cleaned_data.get("pasted", "").strip())

    @property
    def fill_ins(self) -> dict[str, str]:
        return {name: text for name in FILL_INS if (text := self.cleaned_data.get(name))}

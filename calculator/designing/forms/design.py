"""The inputs of a wizard step. They hold text as typed: the engine reads it and judges it."""

import json
from collections.abc import Iterable, Mapping
from html import escape

from crispy_forms.bootstrap import AppendedText
from crispy_forms.helper import FormHelper
from crispy_forms.layout import HTML, Div, Fieldset, Layout
from crispy_forms.layout import Field as CrispyField
from django import forms
from django.urls import reverse
from django.utils.safestring import mark_safe

from calculator.designing.editors.editor import Editor
from calculator.designing.editors.grids.tables import TABLES
from calculator.designing.wizard.design import Design
from calculator.details import DETAIL_FIELDS, ORIENTATIONS
from calculator.engine import Field, Group, Json
from calculator.models import Entry, Project, State
from calculator.sheet.typesetting import symbol
from catalogue.sheet import COUNTRIES

_FULL_WIDTH = ("product", "positions", "barrier_line_load_preset", *TABLES)
_FOLLOWED_BY = {"positions": "plates/_after_positions.html", "loads": "plates/_after_loads.html"}
_LINES = {"positions": 4, "plant_feet": 4, **dict.fromkeys(TABLES, 6)}


class StepForm(forms.Form):
    folded_titles: tuple[str, ...] = ()
    """Groups that this form folds away, besides those that the editor does."""

    def __init__(
        self, declared: Mapping[str, Field], groups: Iterable[Group], states: Mapping[str, Json], editor: Editor
    ) -> None:
        super().__init__(initial={name: state["value"] for name, state in states.items()})
        self.fields = {name: _form_field(declared[name], state) for name, state in states.items()}
        parts = []
        for group in groups:
            inputs = Div(
                *_included(editor.preceded_by, group),
                *(_placed(declared[name], states[name]) for name in group.names),
                *_included({**_FOLLOWED_BY, **editor.followed_by}, group),
                css_class="fields",
            )
            if group.title in (editor.folded_title, *editor.also_folded, *self.folded_titles):
                parts.append(_folded(group.title, inputs, is_open=any(states[name]["unfolds"] for name in group.names)))
            else:
                parts.append(Fieldset(group.title, inputs))
        self.helper = _helper(*parts)


class RecordForm(forms.Form):
    """Where the design goes in the register."""

    project = forms.ChoiceField(required=False)
    new_project = forms.CharField(label="Name of the new project", required=False)
    country = forms.ChoiceField(label="Country of the new project", choices=COUNTRIES.items(), required=False)
    mark = forms.CharField(required=False, help_text="As on the drawings. Left empty, it takes the next free one.")
    quantity = forms.CharField(required=False, help_text="Anchors in all. Left empty, those of one fixing.")
    location = forms.CharField(required=False, strip=False)
    drawing_reference = forms.CharField(required=False)
    reason = forms.CharField(required=False, help_text="Saving starts it. The reason is printed on its sheet.")
    orientation = forms.ChoiceField(choices={"": "Not stated"} | ORIENTATIONS, required=False)
    notes = forms.CharField(
        label=DETAIL_FIELDS["notes"].label,
        help_text=DETAIL_FIELDS["notes"].help,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )

    def __init__(self, design: Design, projects: Iterable[Project], entry: Entry | None = None) -> None:
        sold_in = design.sheet.countries if design.sheet else ()
        super().__init__(initial={"country": next(iter(sold_in), "AU")} | design.typed)
        choices = [(str(project.pk), str(project)) for project in projects]
        if "entry" in design.typed:
            self.fields["mark"].help_text = "As on the drawings."
        # If the entry's project has been archived or deleted, a new entry needs another.
        if "entry" in design.typed and design.typed.get("project") in dict(choices):
            del self.fields["project"], self.fields["new_project"], self.fields["country"]
        elif choices:
            self.fields["project"] = forms.ChoiceField(choices=[*choices, ("new", "A new project…")], required=False)
        else:
            del self.fields["project"]
            self.fields["new_project"].help_text = "Your firm has no project yet. Left empty, it is called Unfiled."
        if entry and entry.state == State.ISSUED:
            self.fields["reason"].label = f"Reason for revision {entry.revision_number + 1}"
        else:
            del self.fields["reason"]
        for name, field in self.fields.items():
            # A one-line input would drop the line breaks of an imported text.
            if "\n" in design.typed.get(name, ""):
                field.widget = forms.Textarea({"rows": 3})
        placed = {
            name: Div(name, css_class="field-wide") if name in ("reason", "notes") else name for name in self.fields
        }
        rare = Div(placed.pop("orientation"), placed.pop("notes"), css_class="fields")
        self.helper = _helper(
            Fieldset("Keep it in the register", Div(*placed.values(), css_class="fields")),
            _folded("Orientation and notes", rare, is_open="orientation" in design.typed or "notes" in design.typed),
        )


def _included(templates: Mapping[str, str], group: Group) -> list[HTML]:
    return [HTML(f'{{% include "{templates[name]}" %}}') for name in group.names if name in templates]


def _folded(title: str, inputs: Div, *, is_open: bool) -> Layout:
    opening = f'<details class="folded"{" open" if is_open else ""}><summary>{escape(title)}</summary>'
    return Layout(HTML(opening), inputs, HTML("</details>"))


def _helper(*groups: Fieldset | Layout) -> FormHelper:
    helper = FormHelper()
    helper.form_tag = False
    helper.disable_csrf = True
    helper.layout = Layout(*groups)
    return helper


def _form_field(field: Field, state: Json) -> forms.Field:
    label = escape(field.label) + (f' <span class="symbol">{symbol(field.symbol)}</span>' if field.symbol else "")
    if field.unit:
        label += f'<span class="visually-hidden">, in {field.unit}</span>'
    attrs = {"aria-describedby": f"error_{field.name} note_{field.name} id_{field.name}_helptext"}
    if state["error"]:
        attrs["aria-invalid"] = "true"
    if field.name in TABLES:
        attrs["data-grid"] = json.dumps(TABLES[field.name].for_script() | {"url": reverse("read_grid")})
    widget: forms.Widget
    if state["choices"] is not None:
        widget = forms.Select(attrs, choices=state.get("grouped_choices") or state["choices"])
    elif field.name in _LINES:
        widget = forms.Textarea(attrs | {"rows": _LINES[field.name], "spellcheck": "false", "wrap": "off"})
    else:
        # Not type="number": a browser would empty "12,5" or "12 kN" before we could read it.
        widget = forms.TextInput(
            attrs | {"inputmode": "text" if field.kind == "text" else "decimal", "placeholder": state["placeholder"]}
        )
    return forms.CharField(label=mark_safe(label), help_text=field.help, required=False, widget=widget)


def _placed(field: Field, state: Json) -> Div:
    control = AppendedText(field.name, field.unit) if field.unit else CrispyField(field.name)
    # Crispy reads this as a template, so the message, which may quote what was typed, goes in as a variable.
    error = HTML(f'<p class="field-error" id="error_{field.name}">{{{{ states.{field.name}.error }}}}</p>')
    note = HTML(f'<p class="field-note" id="note_{field.name}">{{{{ states.{field.name}.note }}}}</p>')
    classes = "field" + (" field-wide" if field.name in _FULL_WIDTH else "") + (" d-none" if state["hidden"] else "")
    return Div(control, error, note, css_class=classes, css_id=f"field_{field.name}")

"""The select page's inputs: a design's loads, concrete and layout, and what narrows the list."""

from collections.abc import Mapping

from calculator.designing.forms.design import StepForm
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.select_inputs import ORDERS, OWN_FIELDS, RATINGS
from calculator.engine import STEELS, Field, Group, Json
from catalogue.sheet import Catalogue

_SERVICE_TITLE = "Installation and service"
_NARROWING_TITLE = "Narrow or sort the list"
_NARROWING = ("product", "country", "abroad", "element", "size", "steel", "depth", "sort")
_PLACEHOLDERS = {
    **dict.fromkeys(("tension", "shear", "shear_angle", "fixture_thickness"), "0"),
    "anchors": "1",
    "depth": "Least",
    "edge": "None",
    "side_edge": "None",
    "max_temperature": "Lowest range",
}


class SelectForm(StepForm):
    """The wizard's own inputs, in other groups. ``typed`` has the text of each."""

    folded_titles = (_NARROWING_TITLE,)

    def __init__(self, design: Design, typed: Mapping[str, str], *, has_project: bool) -> None:
        not_asked = "country" if has_project else "abroad"
        narrowing = tuple(name for name in _NARROWING if name != not_asked)
        editor = design.editor
        # The category is chosen as the seismic rating that is needed.
        rare = tuple(name for name in editor.folded if name in editor.fields and name != "seismic_category")
        titles = editor.select_groups() | {editor.folded_title: rare, _NARROWING_TITLE: narrowing}
        # The rating changes what is checked, so it is not folded away with the filters.
        titles[_SERVICE_TITLE] = (*titles.get(_SERVICE_TITLE, ()), "seismic")
        groups = [Group(1, title, names) for title, names in titles.items() if names]
        declared = {**design.editor.fields, **OWN_FIELDS}
        self.states = {
            name: _state(declared[name], typed.get(name, ""), design.catalogue)
            for group in groups
            for name in group.names
        }
        editor.adjust_for_select(design.typed, self.states)
        if not design.follows_products_category:
            # Here No asks for a static check of a seismic product too, so it is not assumed.
            self.states["seismic"]["choices"].insert(0, ("", "Not stated"))
        if "method" in self.states and (label := declared["method"].choices.get(typed.get("default_method", ""))):
            self.states["method"]["choices"][0] = ("", f"{label}, where allowed")
            self.states["method"]["unfolds"] = True
        # The list of orders always sends one.
        self.states["sort"]["unfolds"] = typed.get("sort", "") not in ("", next(iter(ORDERS)))
        super().__init__(declared, groups, self.states, editor)
        if "tension" in self.fields and editor.lacks_loads(design.typed):
            self.fields["tension"].widget.attrs["autofocus"] = True


def _state(field: Field, text: str, catalogue: Catalogue) -> Json:
    choices = _choices(field, catalogue)
    if choices is not None and text and text not in choices:
        choices[text] = text[:60]
    return {
        "value": text,
        "choices": None if choices is None else list(choices.items()),
        "placeholder": _PLACEHOLDERS.get(field.name, field.if_empty),
        "error": "",
        "hidden": False,
        "unfolds": text not in ("", "false"),
    }


def _choices(field: Field, catalogue: Catalogue) -> dict[str, str] | None:
    sheets = catalogue.sheets.values()
    match field.name:
        case "product":
            return {"": "Any product"} | {sheet.slug: sheet.title for sheet in sheets}
        case "size":
            diameters = sorted({int(size.diameter) for sheet in sheets for size in sheet.sizes.values()})
            return {"": "Any"} | {str(diameter): f"{diameter} mm" for diameter in diameters}
        case "steel":
            return {"": "Any", **STEELS}
        case "country" | "element":
            return {"": "Either", **field.choices}
        case "seismic":
            return dict(RATINGS)
        case "method":
            return {"": "Each product's own", **field.choices}
        case "abroad":
            return {"false": "Leave out", "true": "Include"}
        case "cracked":
            return {"true": "Cracked", "false": "Non-cracked"}
        case "standoff_type":
            return {"": "None", **field.choices}
    if field.kind == "flag":
        return {"false": "No", "true": "Yes"}
    return dict(field.choices) or None

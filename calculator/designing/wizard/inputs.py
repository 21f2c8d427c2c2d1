"""How each input stands for the chosen product: whether it is asked, its choices, its hint and its error."""

from calculator.designing.wizard.design import Design
from calculator.designing.wizard.unused import idle_inputs
from calculator.engine import NO_CATEGORY, STEELS, Json, exact, methods_allowed
from catalogue.sheet import COUNTRIES, Sheet

Choices = list[tuple[str, str]]

_DEFAULTS = {"tension": "0", "shear": "0", "anchors": "1", "shear_angle": "0", "fixture_thickness": "0"}
_FLAGS: dict[str, Choices] = {"cracked": [("", "Choose…"), ("true", "Cracked"), ("false", "Non-cracked")]}


def input_states(design: Design, *, insist: bool) -> dict[str, Json]:
    """For each input of the step. With ``insist``, one that is required and empty is an error too."""
    idle = idle_inputs(design)
    notes = design.editor.unused(design) | _default_method_note(design)
    states: dict[str, Json] = {}
    for name in design.asked:
        typed = design.typed.get(name, "")
        choices = _choices(design, name)
        chosen = typed
        if choices is not None:
            chosen = _chosen(design, name, choices)
            # A value that the product does not offer stays in view, beside the reason, until the user changes it.
            if chosen not in dict(choices):
                choices = [*choices, (chosen, _label(design, name, chosen))]
        states[name] = {"value": chosen, "choices": choices, "placeholder": _placeholder(design, name), "error": ""}
    for problem in design.problems_here:
        # An editor's question is about an input that is otherwise optional, so nobody expects to be asked for it.
        if insist or not problem.missing or problem is design.question:
            names = [name for name in design.editor.inputs_of(problem.field) if name in states]
            empty = [name for name in names if name not in design.typed]
            given = [name for name in names if name in design.typed]
            label_named = [
                name for name in names if design.editor.fields[name].label.lower() in problem.message.lower()
            ]
            if problem.part in states:
                label_named = [problem.part]
            state = states[(label_named or (empty if problem.missing else given) or names)[0]]
            state["error"] = f"{state['error']} {problem.message}".strip()
    for name, state in states.items():
        state["hidden"] = name in idle and not state["error"]
    design.editor.adjust(design, states)
    for name, state in states.items():
        state["note"] = "" if state["error"] else notes.get(name, "")
        if state["note"]:
            state["hidden"] = False
        state["unfolds"] = bool(state["error"] or state["note"]) or _holds_value(design, name)
    return states


def _holds_value(design: Design, name: str) -> bool:
    if name == "seismic_category":
        return design.category != NO_CATEGORY
    return design.inputs.get(name, "false") != "false"


def _default_method_note(design: Design) -> dict[str, str]:
    method = design.typed.get("default_method")
    if not method or "method" in design.inputs or "method" not in design.kind.fields or design.sheet is None:
        return {}
    labels = design.kind.fields["method"].choices
    return {"method": f"The project's default, “{labels.get(method, method)}”, is not allowed for this product."}


def _choices(design: Design, name: str) -> Choices | None:
    field = design.editor.fields[name]
    sheet = design.sheet
    if name == "product":
        return _product_choices(design)
    if name == "size":
        return [(size, size) for size in (sheet.sizes if sheet else ())]
    if name == "steel" and sheet:
        return [(steel, STEELS[steel]) for steel in sheet.steels]
    if name == "hole" and sheet:
        return [(hole, field.choices[hole]) for hole in sheet.holes]
    if name == "method":
        return _method_choices(design)
    if name == "seismic_category" and design.follows_products_category and _has_no_category(design):
        return [("" if key == NO_CATEGORY else key, label) for key, label in field.choices.items()]
    if name == "seismic_category" and design.default_choices[name] == "":
        return [("", "Choose…"), *field.choices.items()]
    if name == "standoff_type":
        return [("", "None: on the concrete"), *field.choices.items()]
    if name == "column_shape":
        return [("", "None: take the plate as rigid"), *field.choices.items()]
    if name == "column_weld_category":
        return [("" if key == "GP" else key, label) for key, label in field.choices.items()]
    if field.kind == "flag":
        return _FLAGS.get(name, [("false", "No"), ("true", "Yes")])
    return list(field.choices.items()) if field.kind == "choice" else None


def _has_no_category(design: Design) -> bool:
    return "seismic_category" not in design.typed and design.category == NO_CATEGORY


def _method_choices(design: Design) -> Choices:
    """The first is no choice at all, so it follows the product."""
    labels = design.kind.fields["method"].choices
    allowed = methods_allowed(design.sheet) if design.sheet else tuple(labels)
    method = design.typed.get("default_method")
    own = design.case.usual_method if design.case.usual_method in allowed else None
    usual = (
        f"{labels[method]} (project's default)"
        if method and method in allowed
        else f"{labels[own or allowed[0]]} (default)"
    )
    return [("", usual), *((key, labels[key]) for key in allowed)]


def _product_choices(design: Design) -> Choices:
    """Every product. Those that do not suit come last, and say why."""
    hints = {sheet: _product_hint(design, sheet) for sheet in design.catalogue.sheets.values()}
    ranked = sorted(hints, key=lambda sheet: bool(hints[sheet]))
    return [(sheet.slug, f"{sheet.title} ({hints[sheet]})" if hints[sheet] else sheet.title) for sheet in ranked]


def _product_hint(design: Design, sheet: Sheet) -> str:
    hints = []
    if not sheet.is_sold_in(design.typed.get("country", "")):
        hints.append(f"listed for {' and '.join(COUNTRIES[code] for code in sheet.countries)} only")
    if design.kind.objection(sheet):
        hints.append(design.editor.unsuited_hint)
    return "; ".join(hints)


def _chosen(design: Design, name: str, choices: Choices) -> str:
    """The choice that the typed text means. Where nothing is typed, the first is the default."""
    if name == "product":
        return design.sheet.slug if design.sheet else design.typed.get(name, "")
    if name == "size":
        return design.size.name if design.size else design.typed.get(name, "")
    if name not in design.typed:
        return "" if choices[0][0] == "" else design.default_choices.get(name, choices[0][0])
    value = getattr(design.case, name, None)
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else design.typed[name]


def _label(design: Design, name: str, value: str) -> str:
    if name == "product" and design.sheet:
        return design.sheet.title
    return design.editor.fields[name].choices.get(value, value[:60]) or "Choose…"


def _placeholder(design: Design, name: str) -> str:
    if name == "depth" and design.develops_bars:
        return "To develop the bar"
    if name == "depth" and design.size and design.size.depths:
        return exact(design.size.depths[0])
    if design.question and name == design.question.field:
        return ""
    if name == "max_temperature" and design.sheet:
        return f"Up to {exact(design.sheet.temperatures[0])}"
    return _DEFAULTS.get(name, design.editor.fields[name].if_empty)

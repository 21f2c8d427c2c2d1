"""What the select page lists for the inputs as they are typed."""

from collections.abc import Mapping, Sequence

from calculator.designing.forms.selecting import ORDERS, pattern_faults, typed_filters
from calculator.designing.services.advice import qualities_of
from calculator.designing.services.selecting import select_case
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.options import comparison, option_key, option_row
from calculator.designing.wizard.replaced import qualities_with, read_anchor
from calculator.engine.core.case import Case, Problem
from calculator.engine.core.fields import FIELDS
from calculator.engine.core.lines import Json
from calculator.engine.row.report import unused_inputs
from calculator.engine.search.losses import DEVELOPMENT, Qualities, losses
from calculator.engine.search.option import Option, is_unloaded
from calculator.engine.search.reasons import CONCRETE_IS_THE_CAUSE
from calculator.register.services.sheets import country_warning
from catalogue.sheet import COUNTRIES

MAX_COMPARED = 6


def option_list(design: Design, typed: Mapping[str, str], compared: Sequence[str]) -> Json:
    """``typed`` has the page's own inputs too, and ``compared`` the keys of the ticked options."""
    selection = select_case(design.case, typed_filters(typed))
    options = [option for option in selection.options if not is_unloaded(option.result)]
    options.sort(key=ORDERS.get(typed.get("sort", ""), ORDERS["volume"])[1])
    had = qualities_before(design, typed)
    cautions = selection.cautions if options else []
    rows = [_row(option, had, cautions, typed.get("country", "")) for option in options]
    side_by_side = [option for option in options if option_key(option) in compared]
    named = qualities_of(design.case).sheet
    needs_load = design.lacks_loads and not (named and named.family == DEVELOPMENT)
    faults = [problem for problem in selection.problems if not problem.missing]
    return {
        "selection": selection,
        "problems": [message for problem in selection.problems for message in _messages(problem, design)],
        "needs_load": needs_load,
        "has_no_load": bool(selection.options) and not options,
        "is_waiting": not faults and bool(needs_load or selection.problems),
        "invalid": " ".join(name for problem in faults for name in design.kind.inputs_of(problem.field)),
        "cautions": cautions,
        "unused": _unused(options),
        "concrete_is_the_cause": any(CONCRETE_IS_THE_CAUSE in each.reason for each in selection.excluded),
        "rows": [row for row in rows if not row["lacks"]],
        "rows_with_losses": [row for row in rows if row["lacks"]],
        "product_count": len({row["title"] for row in rows if not row["lacks"]}),
        "compared_keys": compared,
        "compared": [row for row in rows if row["key"] in compared][:MAX_COMPARED],
        "not_compared": len(side_by_side[MAX_COMPARED:]),
        "comparison": comparison(side_by_side[:MAX_COMPARED]),
    }


def qualities_before(design: Design, typed: Mapping[str, str]) -> Qualities:
    """With the anchor that the design brought from the wizard. With none, a galvanised finish is still to be kept."""
    return qualities_with(design, read_anchor(typed.get("came_with", "")))


def _row(option: Option, had: Qualities, common_cautions: list[str], country: str) -> Json:
    sheet = option.fixing.sheet
    lacks = losses(had, qualities_of(option.result.case))
    if country in COUNTRIES and not sheet.is_sold_in(country):
        lacks.append(country_warning({"countries": sheet.countries, "product_title": sheet.title}, country))
    own_cautions = [text for text in option.cautions if text not in common_cautions]
    return option_row(option) | {"lacks": lacks, "cautions": own_cautions}


def _unused(options: Sequence[Option]) -> list[str]:
    """What was typed and no listed anchor uses. An unused spacing has a caution of its own."""
    each = [
        unused_inputs(option.result.case, option.fixing) for option in options if isinstance(option.result.case, Case)
    ]
    if not each:
        return []
    common = [name for name in each[0] if name != "spacing" and all(name in unused for unused in each)]
    return [f"{FIELDS[name].label}. {each[0][name]}" for name in common]


def _messages(problem: Problem, design: Design) -> list[str]:
    if problem.field == "positions" and problem.missing and "pattern" in design.typed:
        return pattern_faults(design.typed)
    return [problem.message]

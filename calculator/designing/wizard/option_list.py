"""What the select page lists for the inputs as they are typed."""

from collections.abc import Mapping, Sequence
from itertools import product
from urllib.parse import urlencode

from anchorsite.accounts.models import User
from calculator.designing.services.selecting import is_allowed, select_again, select_with_default_method
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.firm_products import unchecked_note
from calculator.designing.wizard.options import anchor_key, comparison, option_key, option_row, outcome, typed_changes
from calculator.designing.wizard.replaced import qualities_with, read_anchor
from calculator.designing.wizard.select_inputs import ORDERS, typed_filters
from calculator.engine import (
    CHOSEN,
    CONCRETE_IS_THE_CAUSE,
    NO_LOAD,
    Json,
    Option,
    Qualities,
    Selection,
    asks_for_reinforcement,
    family_of,
    losses,
    shown_verdict,
)
from calculator.register.services.sheets import country_warning
from catalogue.sheet import COUNTRIES

MAX_COMPARED = 6


def option_list(design: Design, typed: Mapping[str, str], compared: Sequence[str], user: User) -> Json:
    """``typed`` has the page's own inputs too, and ``compared`` the keys of the ticked options."""
    selection = select_with_default_method(
        design.case, typed_filters(typed), design.typed.get("default_method"), design.catalogue
    )
    return listing_of(selection, design, typed, compared, user)


def comparison_only(design: Design, typed: Mapping[str, str], compared: Sequence[str], user: User) -> Json:
    """Searches just the ticked options, where searching the catalogue again would be slow."""
    options = []
    for sheet in design.catalogue.sheets.values():
        for size, steel in product(sheet.sizes, sheet.steels):
            anchor = {"product": sheet.slug, "size": size, "steel": steel}
            if anchor_key(**anchor) not in compared:
                continue
            is_wanted = is_allowed(design.case, typed_filters(typed), anchor, design.catalogue)
            if is_wanted and (option := select_again(design.case, anchor, design.catalogue)):
                options.append(option)
    return listing_of(Selection(design.case, options), design, typed, compared, user)


def early_row(option: Option, design: Design, typed: Mapping[str, str], user: User) -> Json | None:
    """While the search goes on. It has all of its cautions, as it is not yet known which every option shares."""
    if shown_verdict(option.result) == NO_LOAD:
        return None
    row = _row(design, option, had=qualities_before(design, typed), common_cautions=[])
    return row | {"unchecked": unchecked_note(user, option.fixing.sheet)}


def listing_of(
    selection: Selection, design: Design, typed: Mapping[str, str], compared: Sequence[str], user: User
) -> Json:
    options = [option for option in selection.options if shown_verdict(option.result) != NO_LOAD]
    options.sort(key=ORDERS.get(typed.get("sort", ""), ORDERS["volume"])[1])
    had = qualities_before(design, typed)
    cautions = selection.cautions if options else []
    notes = {sheet: unchecked_note(user, sheet) for sheet in {option.fixing.sheet for option in options}}
    rows = [
        _row(design, option, had=had, common_cautions=cautions) | {"unchecked": notes[option.fixing.sheet]}
        for option in options
    ]
    side_by_side = [option for option in options if option_key(option) in compared]
    named = Qualities.of(design.case, design.catalogue).sheet
    develops_bars = asks_for_reinforcement(design.case) or (named and family_of(named).develops_bars)
    needs_load = design.lacks_loads and not develops_bars
    faults = [problem for problem in selection.problems if not problem.missing]
    return {
        "selection": selection,
        "problems": [message for problem in selection.problems for message in design.editor.messages(design, problem)],
        "needs_load": needs_load,
        "has_no_load": bool(selection.options) and not options,
        "is_waiting": not faults and bool(needs_load or selection.problems),
        "invalid": " ".join(name for problem in faults for name in design.editor.inputs_of(problem.field)),
        "cautions": cautions,
        "checked_marks": design.editor.load_marks(design),
        "unused": _unused(design, options),
        "concrete_is_the_cause": any(CONCRETE_IS_THE_CAUSE in each.reason for each in selection.excluded),
        "rows": [row for row in rows if not row["lacks"]],
        "rows_with_losses": [row for row in rows if row["lacks"]],
        "refits": [_refit_row(design, refit.text, refit.option) for refit in selection.refits],
        "product_count": len({row["title"] for row in rows if not row["lacks"]}),
        "compared_keys": compared,
        "compared": [row for row in rows if row["key"] in compared][:MAX_COMPARED],
        "not_compared": len(side_by_side[MAX_COMPARED:]),
        "comparison": comparison(side_by_side[:MAX_COMPARED]),
    }


def qualities_before(design: Design, typed: Mapping[str, str]) -> Qualities:
    """With the anchor that the design brought from the wizard. With none, a galvanised finish is still to be kept."""
    return qualities_with(design, read_anchor(typed.get("came_with", "")))


def _row(design: Design, option: Option, *, had: Qualities, common_cautions: list[str]) -> Json:
    country = design.typed.get("country", "")
    sheet = option.fixing.sheet
    lacks = losses(had, Qualities.of(option.result.case, design.catalogue))
    if country in COUNTRIES and not sheet.is_sold_in(country):
        lacks.append(country_warning({"countries": sheet.countries, "product_title": sheet.title}, country))
    own_cautions = [text for text in option.cautions if text not in common_cautions]
    return option_row(option) | {"lacks": lacks, "cautions": own_cautions}


def _refit_row(design: Design, text: str, option: Option) -> Json:
    changes = typed_changes(design.case, option.result.case)
    return {
        "text": text,
        "anchor": f"{option.fixing.sheet.title}, {option.name}",
        "outcome": outcome(option.result),
        "apply": urlencode({name: value for name, value in changes.items() if name not in CHOSEN}),
    }


def _unused(design: Design, options: Sequence[Option]) -> list[str]:
    """What was typed and no listed anchor uses. An unused spacing has a caution of its own."""
    each = [design.kind.unused_inputs(option.result) for option in options]
    if not each:
        return []
    common = [name for name in each[0] if name != "spacing" and all(name in unused for unused in each)]
    return [f"{design.kind.fields[name].label}. {each[0][name]}" for name in common]

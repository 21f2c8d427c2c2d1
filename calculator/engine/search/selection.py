"""Every product, size and steel that passes, each at its least depth."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calculator.engine.core.case import Problem, read_fields
from calculator.engine.core.checking import AnyCase, AnyResult, read_case
from calculator.engine.core.lines import Json
from calculator.engine.core.products import find_product
from calculator.engine.families.common.scope import find_size, listed
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.scope import covers
from calculator.engine.search.depth import SizeSearch, search_size
from calculator.engine.search.filters import FILTERS, Filters
from calculator.engine.search.losses import DEVELOPMENT, Qualities, losses
from calculator.engine.search.option import Option
from calculator.engine.search.reasons import WHOLE_PRODUCT, why_out
from catalogue.sheet import Catalogue, Sheet

_SAY_IF_CRACKED = Problem("cracked", "Cracked concrete is required: say whether the concrete is cracked.", missing=True)


@dataclass(frozen=True, slots=True)
class Exclusion:
    sheet: Sheet
    reason: str

    def as_json(self) -> Json:
        return {"product": self.sheet.slug, "reason": self.reason}


@dataclass(slots=True)
class Selection:
    case: AnyCase
    options: list[Option] = field(default_factory=list)
    """Smallest drilled volume first."""
    excluded: list[Exclusion] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """What is wrong with the case itself, or is refused by every product."""

    @property
    def cautions(self) -> list[str]:
        """Those that hold for every option."""
        if not self.options:
            return []
        return [text for text in self.options[0].cautions if all(text in option.cautions for option in self.options)]

    def as_json(self) -> Json:
        return {
            "mark": self.case.mark,
            "options": [option.as_json() for option in self.options],
            "excluded": [exclusion.as_json() for exclusion in self.excluded],
            "problems": [problem.as_json() for problem in self.problems],
            "cautions": self.cautions,
        }


def select_values(values: Mapping[str, object], catalogue: Catalogue) -> Selection:
    """``values`` are a case's JSON, with any of the filters."""
    case = read_case({name: value for name, value in values.items() if name not in FILTERS})
    return select_filtered(case, {name: values[name] for name in FILTERS if name in values}, catalogue)


def select_filtered(case: AnyCase, typed_filters: Mapping[str, object], catalogue: Catalogue) -> Selection:
    filters, problems = read_fields(typed_filters, FILTERS)
    if problems:
        return Selection(case, problems=[*problems, *case.problems])
    return select(case, catalogue, Filters(**filters))


def select(case: AnyCase, catalogue: Catalogue, filters: Filters) -> Selection:
    """A product, size, steel or depth that the case gives is kept."""
    named = find_product(catalogue, case.product, case.size) if case.product else None
    if isinstance(named, Problem) or case.problems:
        return Selection(case, problems=[*([named] if isinstance(named, Problem) else []), *case.problems])
    selection, searched = Selection(case), {}
    for sheet in [named] if named else catalogue.sheets.values():
        if reason := filters.objection(sheet) or _out_of_reach(case, sheet, is_named=named is not None):
            selection.excluded.append(Exclusion(sheet, reason))
            continue
        searched[sheet] = searches = _search_product(case, catalogue, sheet)
        passing = [_option(result, case, catalogue) for search in searches for result in search.passing]
        selection.options += passing
        if not passing:
            selection.excluded.append(Exclusion(sheet, why_out(case, searches, sheet, catalogue)))
    missing = _missing(searched)
    # A check takes silence as a product's only state. A list must not favour those with no data for cracks.
    if case.cracked is None and not named and any("non-cracked" in sheet.concrete_states for sheet in searched):
        missing.setdefault("cracked", _SAY_IF_CRACKED)
    if missing:
        return Selection(case, problems=list(missing.values()))
    selection.options.sort(key=lambda option: option.drilled_volume)
    if not selection.options:
        selection.problems = _refused_by_all(searched) or _unknown_size(case, catalogue, named)
    return selection


def _option(result: AnyResult, asked: AnyCase, catalogue: Catalogue) -> Option:
    lacks = losses(Qualities.of(asked, catalogue), Qualities.of(result.case, catalogue))
    return replace(Option.of(result), lacks=tuple(lacks))


def _out_of_reach(case: AnyCase, sheet: Sheet, *, is_named: bool) -> str | None:
    if isinstance(case, PlateCase) and not covers(sheet) and not is_named:
        return "Its data does not suit the base plate method. Select for a row, with the load on each anchor."
    if sheet.family == DEVELOPMENT and not is_named:
        return "It gives development lengths, and is searched only when asked for by name."
    if case.size and not find_size(sheet, case.size):
        return f"No size {case.size}: it has {listed(sheet.sizes, 'and')}."
    return None


def _search_product(case: AnyCase, catalogue: Catalogue, sheet: Sheet) -> list[SizeSearch]:
    only, searches = find_size(sheet, case.size), []
    for size in [only] if only else sheet.sizes.values():
        searches.append(search_size(case, catalogue, sheet, size))
        if any(problem.field in WHOLE_PRODUCT for problem in searches[-1].problems):
            break
    return searches


def _missing(searched: Mapping[Sheet, list[SizeSearch]]) -> dict[str, Problem]:
    problems = (problem for searches in searched.values() for search in searches for problem in search.problems)
    return {problem.field: problem for problem in problems if problem.missing}


def _refused_by_all(searched: Mapping[Sheet, list[SizeSearch]]) -> list[Problem]:
    every = [(sheet, search) for sheet, searches in searched.items() for search in searches]
    if not every or any(search.failing for _, search in every):
        return []
    fields = set.intersection(*({problem.field for problem in search.problems} for _, search in every))
    sheet, first = every[0]
    lead = f"No product covers this. In {sheet.title}, for one: " if len(searched) > 1 else ""
    return [Problem(problem.field, lead + problem.message) for problem in first.problems if problem.field in fields]


def _unknown_size(case: AnyCase, catalogue: Catalogue, named: Sheet | None) -> list[Problem]:
    if case.size is None or any(
        find_size(sheet, case.size) for sheet in ([named] if named else catalogue.sheets.values())
    ):
        return []
    return [
        Problem(
            "size", f"Size {case.size} is not on {f'the data sheet of {named.title}' if named else 'any data sheet'}."
        )
    ]

"""Every product, size and steel that passes, each at its least depth."""

from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field, replace

from calculator.engine.core.case import Case, Problem, read_fields
from calculator.engine.core.category import category_in_force
from calculator.engine.core.checking import read_case
from calculator.engine.core.display import listed
from calculator.engine.core.lines import Json
from calculator.engine.core.products import find_product, find_size
from calculator.engine.core.result import Result
from calculator.engine.families import asks_for_reinforcement, family_of
from calculator.engine.search.depth import SizeSearch, search_steels
from calculator.engine.search.filters import FILTERS, Filters
from calculator.engine.search.fixtures import Refit, refits
from calculator.engine.search.losses import Qualities, losses
from calculator.engine.search.option import Option
from calculator.engine.search.reasons import holds_for_every_size, why_out
from calculator.engine.search.worst_loads import WorstLoads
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
    case: Case
    options: list[Option] = field(default_factory=list)
    """Smallest drilled volume first."""
    excluded: list[Exclusion] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """What is wrong with the case itself, or is refused by every product."""
    refits: list[Refit] = field(default_factory=list)
    """Stronger fixtures, with which a smaller anchor than any option passes."""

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
            "refits": [refit.as_json() for refit in self.refits],
        }


@dataclass(frozen=True, slots=True)
class Progress:
    """How far a selection has come."""

    products_done: int
    product_count: int
    option: Option | None = None
    """One that has just passed under every load case."""


def select_values(values: Mapping[str, object], catalogue: Catalogue) -> Selection:
    """``values`` are a case's JSON, with any of the filters."""
    case = read_case({name: value for name, value in values.items() if name not in FILTERS})
    return select_filtered(case, {name: values[name] for name in FILTERS if name in values}, catalogue)


def select_filtered(case: Case, typed_filters: Mapping[str, object], catalogue: Catalogue) -> Selection:
    return next(step for step in select_in_steps(case, typed_filters, catalogue) if isinstance(step, Selection))


def select_in_steps(
    case: Case, typed_filters: Mapping[str, object], catalogue: Catalogue
) -> Iterator[Progress | Selection]:
    """The selection comes last."""
    filters, problems = read_fields(typed_filters, FILTERS)
    if problems:
        yield Selection(case, problems=[*problems, *case.problems])
        return
    selection = yield from _select(case, catalogue, Filters(**filters))
    yield selection


def _select(case: Case, catalogue: Catalogue, filters: Filters) -> Generator[Progress, None, Selection]:
    """A product, size, steel or depth that the case gives is kept."""
    named = find_product(catalogue, case.product, case.size) if case.product else None
    if isinstance(named, Problem):
        return Selection(case, problems=[named, *case.problems])
    if case.problems:
        return Selection(case, problems=list(case.problems))
    selection = Selection(case)
    objections = {
        sheet: filters.objection(sheet, category_in_force(case, sheet))
        or _out_of_reach(case, sheet, is_named=named is not None)
        for sheet in ([named] if named else catalogue.sheets.values())
    }
    count = sum(not reason for reason in objections.values())
    worst = WorstLoads(catalogue)
    searched: dict[Sheet, list[SizeSearch]] = {}
    for sheet, reason in objections.items():
        if reason:
            selection.excluded.append(Exclusion(sheet, reason))
            continue
        searches: list[SizeSearch] = []
        for result in _search_product(searches, case, sheet, worst):
            selection.options.append(_option(result, case, catalogue))
            yield Progress(len(searched), count, selection.options[-1])
        if not any(search.passing for search in searches):
            selection.excluded.append(Exclusion(sheet, why_out(case, searches, sheet, worst)))
        searched[sheet] = searches
        yield Progress(len(searched), count)
    missing = _missing(searched)
    # A product with data for non-cracked concrete only assumes that state, which would favour it in a list.
    state_matters = not named and not asks_for_reinforcement(case)
    if case.cracked is None and state_matters and any("non-cracked" in sheet.concrete_states for sheet in searched):
        missing.setdefault("cracked", _SAY_IF_CRACKED)
    if missing:
        return Selection(case, problems=list(missing.values()))
    selection.options.sort(key=lambda option: option.drilled_volume)
    if not selection.options:
        selection.problems = _refused_by_all(searched) or _unknown_size(case, catalogue, named)
    checked = [
        (sheet, each.size) for sheet, tried in searched.items() for each in tried if each.passing or each.failing
    ]
    selection.refits = refits(case, checked, selection.options, worst)
    return selection


def _option(result: Result, asked: Case, catalogue: Catalogue) -> Option:
    lacks = losses(Qualities.of(asked, catalogue), Qualities.of(result.case, catalogue))
    return replace(Option.of(result), lacks=tuple(lacks))


def _out_of_reach(case: Case, sheet: Sheet, *, is_named: bool) -> str | None:
    if not is_named and (objection := case.kind.objection(sheet)):
        return objection
    if family_of(sheet).develops_bars and not is_named:
        return "It gives development lengths, and is searched only when asked for by name."
    if case.size and not find_size(sheet, case.size):
        return f"No size {case.size}: it has {listed(sheet.sizes, 'and')}."
    return None


def _search_product(searches: list[SizeSearch], case: Case, sheet: Sheet, worst: WorstLoads) -> Iterator[Result]:
    """Adds each size to ``searches``, and gives each pass as soon as it is known."""
    only = find_size(sheet, case.size)
    for size in [only] if only else sheet.sizes.values():
        searches.append(SizeSearch(size))
        yield from search_steels(searches[-1], case, sheet, worst)
        if any(holds_for_every_size(problem, sheet) for problem in searches[-1].problems):
            break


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


def _unknown_size(case: Case, catalogue: Catalogue, named: Sheet | None) -> list[Problem]:
    sheets = [named] if named else catalogue.sheets.values()
    if case.size is None or any(find_size(sheet, case.size) for sheet in sheets):
        return []
    where = f"the data sheet of {named.title}" if named else "any data sheet"
    return [Problem("size", f"Size {case.size} is not on {where}.")]

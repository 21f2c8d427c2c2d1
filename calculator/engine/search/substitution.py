"""Whether another product would pass in a design's place, and if not, what it would take."""

from dataclasses import dataclass

from calculator.engine.checking import AnyCase, AnyResult, check
from calculator.engine.display import exact
from calculator.engine.families import FAMILIES
from calculator.engine.result import PASS
from calculator.engine.scope import find_size, named_diameter
from calculator.engine.search.depth import search_size
from calculator.engine.search.filters import KINDS
from calculator.engine.search.option import Option
from calculator.engine.search.reasons import WHOLE_PRODUCT, why_out
from calculator.engine.search.selection import BY_NAME_ONLY
from catalogue.sheet import COUNTRIES, Catalogue, Sheet

_CORROSION_CLASSES = {"316": 1, "hcr": 2}


@dataclass(frozen=True, slots=True)
class Substitution:
    sheet: Sheet
    result: AnyResult
    """At the same size, steel and depth."""
    lacks: list[str]
    """What the design had and the substitute has not. A pass does not make up for these."""
    remedy: Option | None = None
    """Where it does not pass as it is, the nearest size and steel that do, at their least depth."""
    obstacle: str = ""
    """Why there is no remedy either."""


def substitute(original: AnyResult, sheet: Sheet, catalogue: Catalogue, country: str = "") -> Substitution:
    case = in_place(original, sheet)
    result = check(case, catalogue)
    flags = [*lacks(original, sheet, country), *narrower_range(original, sheet)]
    if result.verdict == PASS:
        return Substitution(sheet, result, flags)
    for problem in result.problems:
        if problem.field in WHOLE_PRODUCT or problem.missing or problem in case.problems:
            return Substitution(sheet, result, flags, obstacle="No other size or depth would help.")
    return Substitution(sheet, result, flags, *_remedy(case, sheet, catalogue))


def in_place(original: AnyResult, sheet: Sheet) -> AnyCase:
    """The case with another product. What it left to the old product's defaults is written out."""
    case, old, fixing = original.case, original.sheet, original.fixing
    changes: dict[str, object] = {"product": sheet.slug}
    if old is None:
        return case.changed(**changes)
    if size := find_size(old, case.size):
        changes["size"] = (
            size.name if old.kind == sheet.kind else f"{'N' if sheet.kind == 'bar' else 'M'}{size.name[1:]}"
        )
        changes["depth"] = fixing.depth if fixing else case.depth or next(iter(size.depths), None)
    changes["steel"] = (case.steel or old.steels[0]) if old.kind == sheet.kind else sheet.steels[0]
    if old.concrete_states != sheet.concrete_states and len(old.concrete_states) == 1:
        changes["cracked"] = bool(case.cracked) or "cracked" in old.concrete_states
    # A value that could not be read stays so, and goes on refusing the case.
    unread = {problem.field for problem in case.problems} - {"product"}
    return case.changed(**{name: value for name, value in changes.items() if name not in unread})


def lacks(original: AnyResult, sheet: Sheet, country: str) -> list[str]:
    old, found = original.sheet, []
    if not sheet.is_sold_in(country):
        found.append(f"Not sold in {COUNTRIES[country]}.")
    if old is None:
        return found
    if old.seismic and old.seismic != sheet.seismic:
        rating = f"Its seismic rating is {sheet.seismic}" if sheet.seismic else "No seismic rating"
        found.append(f"{rating}: the design has {old.seismic}.")
    if old.kind != sheet.kind:
        found.append(f"A {KINDS[sheet.kind].lower()} in place of a {KINDS[old.kind].lower()}.")
    if old.family == BY_NAME_ONLY != sheet.family:
        found.append("Checked as an anchor: it is not shown to develop the bar.")
    return found


def narrower_range(original: AnyResult, sheet: Sheet) -> list[str]:
    """A case with no temperature takes each product's own lowest range."""
    old = original.sheet
    if old is None or original.case.max_temperature is not None or sheet.temperatures[0] >= old.temperatures[0]:
        return []
    return [f"Checked up to {exact(sheet.temperatures[0])} °C: the design holds to {exact(old.temperatures[0])} °C."]


def resists_corrosion_as(steel: str, other: str | None) -> bool:
    """Stainless steel is chosen for its exposure, so no search takes it away."""
    return _CORROSION_CLASSES.get(steel, 0) >= _CORROSION_CLASSES.get(other or "", 0)


def _remedy(case: AnyCase, sheet: Sheet, catalogue: Catalogue) -> tuple[Option | None, str]:
    diameter, searches = named_diameter(case.size), []
    for size in sorted(sheet.sizes.values(), key=lambda size: (abs(size.diameter - diameter), -size.diameter)):
        steels = [each for each in FAMILIES[sheet.family].steels(sheet, size) if resists_corrosion_as(each, case.steel)]
        for steel in sorted(steels, key=lambda each: each != case.steel):
            search = search_size(case.changed(steel=steel, depth=None), catalogue, sheet, size)
            if search.passing:
                return Option.of(search.passing[0]), ""
        if steels:
            searches.append(search)
    if not searches:
        return None, "It has no steel that resists corrosion as well."
    return None, "No size or depth passes. " + why_out(sorted(searches, key=lambda search: search.size.diameter))

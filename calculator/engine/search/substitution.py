"""Whether another product would pass in a design's place, and if not, what it would take."""

from dataclasses import dataclass

from calculator.engine.core.case import Case
from calculator.engine.core.checking import check
from calculator.engine.core.corrosion import resists_corrosion_as
from calculator.engine.core.products import SIZE_PREFIXES, find_size, named_diameter
from calculator.engine.core.result import PASS, Result
from calculator.engine.families import family_of
from calculator.engine.search.depth import search_size
from calculator.engine.search.losses import Qualities, losses
from calculator.engine.search.option import Option, basis_cautions
from calculator.engine.search.reasons import holds_for_every_size, why_out
from calculator.engine.search.worst_loads import WorstLoads
from catalogue.sheet import Catalogue, Sheet


@dataclass(frozen=True, slots=True)
class Substitution:
    sheet: Sheet
    result: Result
    """At the same size, steel and depth."""
    lacks: list[str]
    """What the design had and the substitute has not. A pass does not make up for these."""
    remedy: Option | None = None
    """Where it does not pass as it is, the nearest size and steel that do, at their least depth."""
    obstacle: str = ""
    """Why there is no remedy either."""

    @property
    def offered(self) -> Result:
        return self.remedy.result if self.remedy else self.result

    @property
    def cautions(self) -> list[str]:
        """What the engineer should know of the substitute's data, though nothing is lost by it."""
        return basis_cautions(self.sheet)


def substitute(original: Result, sheet: Sheet, catalogue: Catalogue, country: str = "") -> Substitution:
    result = check(in_place(original, sheet), catalogue)
    remedy = None
    obstacle = ""
    if result.verdict != PASS:
        worst = WorstLoads(catalogue)
        worst.learn(result if result.peak_utilisation else original)
        remedy, obstacle = _remedy(result, sheet, worst)
    offered = remedy.result if remedy else result
    lacks = losses(Qualities.of(original.case, catalogue), Qualities.of(offered.case, catalogue), country)
    lacks += original.case.kind.narrower(original, offered)
    return Substitution(sheet=sheet, result=result, lacks=lacks, remedy=remedy, obstacle=obstacle)


def in_place(original: Result, sheet: Sheet) -> Case:
    """The case with another product. What it left to the old product's defaults is written out."""
    case = original.case
    old = original.sheet
    fixing = original.fixing
    changes: dict[str, object] = {"product": sheet.slug}
    if old is None:
        return case.changed(**changes)
    if size := find_size(old, case.size):
        changes["size"] = size.name if old.kind == sheet.kind else SIZE_PREFIXES[sheet.kind] + size.name[1:]
        changes["depth"] = fixing.depth if fixing else case.depth or next(iter(size.depths), None)
    changes["steel"] = (case.steel or old.steels[0]) if old.kind == sheet.kind else sheet.steels[0]
    if old.concrete_states != sheet.concrete_states and len(old.concrete_states) == 1:
        changes["cracked"] = fixing.cracked if fixing else bool(case.cracked) or "cracked" in old.concrete_states
    changes |= case.kind.moves.kept_with(case, old, sheet)
    # A value that could not be read stays so, and goes on refusing the case.
    unread = {problem.field for problem in case.problems} - {"product"}
    return case.changed(**{name: value for name, value in changes.items() if name not in unread})


def _remedy(result: Result, sheet: Sheet, worst: WorstLoads) -> tuple[Option | None, str]:
    case = result.case
    for problem in result.problems:
        if holds_for_every_size(problem, sheet) or problem.missing or problem in case.problems:
            return None, "No other size or depth would help."
    diameter = named_diameter(case.size)
    searches = []
    for size in sorted(sheet.sizes.values(), key=lambda size: (abs(size.diameter - diameter), -size.diameter)):
        steels = [each for each in family_of(sheet).steels(sheet, size) if resists_corrosion_as(each, case.steel)]
        for steel in sorted(steels, key=lambda each: each != case.steel):
            search = search_size(case.changed(steel=steel, depth=None), worst.catalogue, sheet, size, worst)
            if search.passing:
                return Option.of(search.passing[0]), ""
        if steels:
            searches.append(search)
    if not searches:
        return None, "It has no steel that resists corrosion as well."
    searches.sort(key=lambda search: search.size.diameter)
    return None, "No size or depth passes. " + why_out(case.changed(depth=None), searches, sheet, worst)

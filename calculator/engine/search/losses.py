"""What a design has besides its capacity, and which of that another anchor would give up."""

from dataclasses import dataclass

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.category import category_in_force
from calculator.engine.core.checking import check
from calculator.engine.core.corrosion import corrosion_rank
from calculator.engine.core.display import exact
from calculator.engine.core.fields import (
    BY_DEVELOPMENT,
    BY_LOWER,
    BY_SHEET,
    BY_STANDARD,
    CARBON_STEELS,
    NO_CATEGORY,
    STEELS,
)
from calculator.engine.core.moves import in_thick_member
from calculator.engine.core.products import find_product, named_diameter
from calculator.engine.families import family_for, family_of
from calculator.engine.search.filters import ELEMENTS
from catalogue.sheet import COUNTRIES, Catalogue, Sheet

_RISING = (NO_CATEGORY, "C1", "C2")


@dataclass(frozen=True, slots=True)
class Qualities:
    sheet: Sheet | None
    steel: str | None
    is_galvanised: bool
    max_temperature: float | None
    """As typed."""
    is_developed: bool
    diameter: float
    category: str
    """The one in force, but none for a product that has no seismic data."""
    method: str

    @classmethod
    def of(cls, case: Case, catalogue: Catalogue) -> "Qualities":
        """For any case, even one that is refused or names no anchor yet."""
        found = find_product(catalogue, case.product, case.size) if case.product else None
        sheet = None if isinstance(found, Problem) else found
        steel = case.steel or (sheet.steels[0] if sheet else None)
        return cls(
            sheet=sheet,
            steel=steel,
            is_galvanised=case.finish == "galvanised" and steel in (None, *CARBON_STEELS),
            max_temperature=case.max_temperature,
            is_developed=sheet is not None and family_for(case, sheet).develops_bars and _develops(case, catalogue),
            diameter=named_diameter(case.size),
            category=NO_CATEGORY if sheet and not sheet.seismic else category_in_force(case, sheet),
            method=case.kind.moves.method(case, sheet),
        )

    @property
    def corrosion_rank(self) -> int:
        return corrosion_rank("galvanised" if self.is_galvanised else self.steel)

    @property
    def steel_name(self) -> str:
        name = STEELS[self.steel] if self.steel else "Steel"
        return f"Galvanised {name.lower()}" if self.is_galvanised else name


def _develops(case: Case, catalogue: Catalogue) -> bool:
    """A case with no depth asks to develop its bar. A typed depth is judged even where the member is too thin."""
    return case.depth is None or check(in_thick_member(case), catalogue).is_developed


def losses(old: Qualities, new: Qualities, country: str = "") -> list[str]:
    """A sentence for each thing that the old anchor had and the new has not. A pass makes up for none of them."""
    return [*losses_of_quality(old, new, country), *_narrower_range(old, new), *_weaker_bar(old, new)]


def losses_of_quality(old: Qualities, new: Qualities, country: str = "") -> list[str]:
    found: list[str] = []
    if new.sheet is None:
        return found
    if new.sheet is not old.sheet and not new.sheet.is_sold_in(country):
        found.append(f"Not sold in {COUNTRIES[country]}.")
    if _RISING.index(new.category) < _RISING.index(old.category):
        if new.category != NO_CATEGORY:
            rating = f"Checked for Category {new.category}"
        else:
            rating = "Not checked for earthquake" if new.sheet.seismic else "No seismic rating"
        found.append(f"{rating}: the design has Category {old.category}.")
    if BY_DEVELOPMENT in (old.method, new.method):
        found += _as_reinforcement(old, new)
    elif old.method != BY_SHEET and new.method not in (old.method, BY_LOWER):
        had = "is by the standard" if old.method == BY_STANDARD else "takes the lower of data sheet and standard"
        found.append(
            f"Checked by the {'data sheet' if new.method == BY_SHEET else 'standard'} alone: the design {had}."
        )
    if old.sheet and old.sheet.kind != new.sheet.kind:
        found.append(f"A {ELEMENTS[new.sheet.kind].lower()} in place of a {ELEMENTS[old.sheet.kind].lower()}.")
    if new.corrosion_rank < old.corrosion_rank:
        had = "galvanised" if old.is_galvanised else old.steel_name
        found.append(f"{new.steel_name} resists corrosion less: the design is {had}.")
    if old.is_developed and not new.is_developed:
        if family_of(new.sheet).develops_bars or new.method == BY_DEVELOPMENT:
            found.append("This depth is not shown to develop the bar.")
        else:
            found.append("Checked as an anchor: it is not shown to develop the bar.")
    return found


def _as_reinforcement(old: Qualities, new: Qualities) -> list[str]:
    if old.method != BY_DEVELOPMENT:
        return ["Checked as reinforcement, with no cone: the design is an anchor."] if old.sheet else []
    if new.method != BY_DEVELOPMENT:
        return ["Checked by another method: the design is reinforcement to AS 3600."]
    if old.sheet and new.sheet is not old.sheet:
        return ["The bond strength is the old adhesive's: confirm that this one's assessment gives as much."]
    return []


def _weaker_bar(old: Qualities, new: Qualities) -> list[str]:
    """A bar is developed for its yield force, which goes with its grade and its area."""
    if not (old.is_developed and new.is_developed and old.diameter and new.diameter):
        return []
    if not (old.steel and old.steel.isdigit() and new.steel and new.steel.isdigit()):
        return []
    share = int(new.steel) * new.diameter**2 / (int(old.steel) * old.diameter**2)
    return [f"A weaker bar: it develops {share:.0%} of the design's force."] if share < 1 else []


def _narrower_range(old: Qualities, new: Qualities) -> list[str]:
    """A case with no temperature takes each product's own lowest range."""
    if old.sheet is None or new.sheet is None:
        return []
    needed = old.sheet.temperatures[0] if old.max_temperature is None else old.max_temperature
    ranges = new.sheet.temperatures
    covered = next((end for end in ranges if end >= (new.max_temperature or 0)), ranges[-1])
    if covered >= needed:
        return []
    return [f"Checked up to {exact(covered)} °C: the design holds to {exact(needed)} °C."]

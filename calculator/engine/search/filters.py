"""What a product must be, whatever its capacity."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from calculator.engine.core import parsing
from calculator.engine.core.fields import NO_CATEGORY, Field, choice_field
from catalogue.sheet import COUNTRIES, Sheet

ELEMENTS = {"stud": "Threaded stud", "bar": "Reinforcing bar"}
_FILTERS = (
    choice_field("country", "Country", "Only products sold there.", COUNTRIES, {"AU": ("au", "aus"), "NZ": ("nz",)}),
    choice_field(
        "kind", "Stud or bar", "What is set in the hole.", ELEMENTS, {"stud": ("studs",), "bar": ("bars", "rebar")}
    ),
    Field(
        "seismic",
        "Seismic rating needed",
        "The loads include earthquake actions.",
        kind="flag",
        parser=partial(parsing.read_flag, yes=("seismic",), no=("static",)),
    ),
)
FILTERS: Mapping[str, Field] = {declared.name: declared for declared in _FILTERS}


@dataclass(frozen=True, slots=True)
class Filters:
    country: str = ""
    kind: str = ""
    seismic: bool = False
    """False asks for no rating, and bars none: a product rated for earthquakes also carries static loads."""

    def objection(self, sheet: Sheet, category: str = "") -> str | None:
        """``category`` is the one that the product would be checked for, where that is known."""
        if not sheet.is_sold_in(self.country):
            return f"Not sold in {COUNTRIES[self.country]}."
        if self.kind and sheet.kind != self.kind:
            return f"Its data is for a {ELEMENTS[sheet.kind].lower()}, not a {ELEMENTS[self.kind].lower()}."
        if self.seismic and not sheet.seismic:
            return "No seismic rating."
        if self.seismic and category == NO_CATEGORY:
            return "It would be checked for static loads only. Choose a seismic category."
        return None

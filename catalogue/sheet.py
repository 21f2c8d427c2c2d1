"""A product's data sheet as plain, immutable Python. Nothing here knows of Django."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any

from catalogue.tables import Table

COUNTRIES = {"AU": "Australia", "NZ": "New Zealand"}


@dataclass(frozen=True, slots=True)
class Size:
    name: str
    diameter: float
    hole: float
    depths: tuple[float, ...] = ()
    """The installation table's depths. The first is the default. A firm's product has none."""
    torque: float | None = None
    fixture_hole: float | None = None


@dataclass(frozen=True, slots=True)
class Part:
    number: str
    kind: str
    """stud, cartridge, capsule, nozzle or tool."""
    description: str
    volume: float | None = None
    size: str = ""
    steel: str = ""
    finish: str = ""
    effective_length: float | None = None
    countries: tuple[str, ...] = ()
    """Where it is sold, if in fewer countries than its product."""


@dataclass(frozen=True, slots=True)
class Erratum:
    where: str
    cell: str
    printed: str
    used: str
    evidence: str
    table: str = ""
    """The key of the table that it concerns, if the catalogue holds that table."""
    corrects: tuple[tuple[str, str, float], ...] = ()
    """Row, column and the value that replaces the printed one."""
    marks: tuple[tuple[str, str], ...] = ()
    """Cells that are flagged but not replaced."""
    on_every_sheet: bool = False

    @property
    def cells(self) -> frozenset[tuple[str, str]]:
        return frozenset([*self.marks, *((row, column) for row, column, _ in self.corrects)])


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    """docs/adding-a-product.md says what each field holds."""

    slug: str
    family: str
    title: str
    name: str
    aliases: tuple[str, ...]
    kind: str
    summary: str
    document: str
    sold_in: str
    countries: tuple[str, ...]
    approvals: tuple[str, ...]
    seismic: str
    concrete_states: tuple[str, ...]
    holes: tuple[str, ...]
    temperatures: tuple[float, ...]
    steels: tuple[str, ...]
    limits: tuple[str, ...]
    cleaning: str
    installation: tuple[str, ...]
    setting_note: str
    instructions: str
    rules: Mapping[str, Any]
    sizes: Mapping[str, Size]
    tables: Mapping[str, Table]
    parts: tuple[Part, ...]
    errata: tuple[Erratum, ...]
    standards: tuple[str, ...] = ()
    maker: str = "Ramset"
    assessment: Mapping[str, Any] | None = None
    """For a firm's own product, the JSON that the firm entered. None for a shipped one."""
    firm_version: int = 0
    """Which version of a firm's product this is. 0 for a shipped one, or for one that comes from a file."""

    def is_sold_in(self, country: str) -> bool:
        """A sheet that names no country is offered in both."""
        return not country or not self.countries or country in self.countries


@dataclass(frozen=True, slots=True, eq=False)
class Catalogue:
    version: str
    sheets: Mapping[str, Sheet]
    retired: Mapping[str, Sheet] = field(default_factory=dict)
    """A firm's products that no new design may use, and that its stored ones are still checked against."""

    def with_sheets(self, sheets: Iterable[Sheet]) -> "Catalogue":
        """A catalogue that also has these, each in place of any with its slug. The version is still the fixtures'."""
        added = {sheet.slug: sheet for sheet in sheets}
        return replace(self, sheets=MappingProxyType({**self.sheets, **added})) if added else self

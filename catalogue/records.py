"""Builds sheets from plain records, which come from the fixture files or from the database."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any

from catalogue.sheet import Catalogue, Erratum, Part, Sheet, Size
from catalogue.tables import Table

Record = dict[str, Any]


def build_catalogue(*, version: str, products: Iterable[Record], studs: Iterable[Record]) -> Catalogue:
    stud_parts = tuple(Part(**_frozen(stud)) for stud in studs)
    sheets = {product["slug"]: _build_sheet(product, stud_parts) for product in products}
    return Catalogue(version, MappingProxyType(sheets))


def _build_sheet(product: Record, studs: tuple[Part, ...]) -> Sheet:
    errata = tuple(Erratum(**_frozen(erratum)) for erratum in product["errata"])
    sizes = {size["name"]: Size(**_frozen(size)) for size in product["sizes"]}
    tables = {
        table["key"]: Table(**table, corrections=_corrections(errata, table["key"])) for table in product["tables"]
    }
    _check_errata(product["slug"], errata, tables)
    parts = tuple(Part(**_frozen(part)) for part in product["parts"])
    parts += tuple(stud for stud in studs if stud.size in sizes and stud.steel in product["steels"])
    children = {"sizes": MappingProxyType(sizes), "tables": MappingProxyType(tables), "parts": parts, "errata": errata}
    return Sheet(**{**_frozen(product), **children})


def _corrections(errata: Iterable[Erratum], table: str) -> dict[tuple[str, str], float]:
    return {
        (row, column): value for erratum in errata if erratum.table == table for row, column, value in erratum.corrects
    }


def _check_errata(slug: str, errata: Iterable[Erratum], tables: Mapping[str, Table]) -> None:
    """A correction aimed at a cell that does not exist would leave the misprint in use."""
    for erratum in errata:
        try:
            if erratum.table or erratum.cells:
                table = tables[erratum.table]
                for cell in erratum.cells:
                    table.printed(*cell)
        except KeyError as missing:
            raise ValueError(f"{slug}: the erratum on {erratum.where} names {missing}, which does not exist.") from None


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return MappingProxyType({key: _frozen(item) for key, item in value.items()})
    if isinstance(value, list):
        return tuple(_frozen(item) for item in value)
    return value

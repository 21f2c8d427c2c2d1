"""Products that are not in the catalogue: those given beside a file of cases, and one that a case carries.

A sheet's attachment has a firm's product under the case's key ``firm_product``, just as its report has.
"""

import json
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from calculator.engine import Json, Problem
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import Row
from catalogue.assessed import assessed_sheet
from catalogue.assessed_format import ProductData, ProductReading, digest_of, read_product
from catalogue.sheet import Catalogue

CARRIED = "firm_product"

Caution = Callable[[str], object]
"""Is told each doubt about a product's values."""


def case_attachment(case: Json, report: Mapping[str, Any]) -> bytes:
    carried = {CARRIED: report[CARRIED]} if report[CARRIED] else {}
    return json.dumps(case | carried, ensure_ascii=False, indent=1).encode()


def with_product(catalogue: Catalogue, raw: object, caution: Caution) -> Catalogue:
    """``raw`` is a product's JSON, parsed or not. Raises ``UnreadableFileError`` with all of its problems."""
    reading = read_product(raw)
    data = _data_of(reading)
    if _has_other_values(catalogue, data):
        raise UnreadableFileError(f"The product {data['slug']} is given twice, with different values.")
    for doubt in reading.doubts:
        caution(f"Caution on {data['slug']}: {doubt}")
    return catalogue.with_sheets([assessed_sheet(data)])


def read_carried(carried: object) -> ProductReading:
    """Raises ``UnreadableFileError`` unless it is a sound product, so the reading has data."""
    if not (isinstance(carried, dict) and isinstance(carried.get("data"), dict)):
        raise UnreadableFileError("It must be an object with the product under “data”.")
    reading = read_product(carried["data"])
    _data_of(reading)
    return reading


def take_carried(row: Row, catalogue: Catalogue, caution: Caution | None = None) -> Catalogue:
    """Takes any product out of the row, and gives the catalogue to check the row with.

    Without ``caution`` no product is added, so the catalogue must have it. Other values under its slug refuse the row.
    """
    carried = row.values.pop(CARRIED, None)
    if carried is None or any(problem.field == CARRIED for problem in row.problems):
        return catalogue
    try:
        reading = read_carried(carried)
    except UnreadableFileError as error:
        row.problems.append(Problem(CARRIED, f"The product that this case carries cannot be used. {error}"))
        return catalogue
    data = _data_of(reading)
    slug = data["slug"]
    if _has_other_values(catalogue, data):
        cause = f"This case carries other values for {slug} than those in use. Remove “{CARRIED}” to use the latter."
        row.problems.append(Problem(CARRIED, cause))
    elif slug not in catalogue.sheets:
        if caution is None:
            row.problems.append(Problem(CARRIED, f"This case carries {slug}, which your firm has to import first."))
            return catalogue
        for doubt in reading.doubts:
            caution(f"Caution on {slug}: {doubt}")
        return _with_carried(catalogue, json.dumps(data))
    return catalogue


def _data_of(reading: ProductReading) -> ProductData:
    if reading.data is None:
        raise UnreadableFileError(" ".join(map(str, reading.problems)))
    return reading.data


def _has_other_values(catalogue: Catalogue, data: ProductData) -> bool:
    sheet = catalogue.sheets.get(data["slug"])
    return sheet is not None and digest_of(dict(sheet.assessment or {})) != digest_of(data)


@lru_cache(maxsize=16)
def _with_carried(catalogue: Catalogue, data: str) -> Catalogue:
    return catalogue.with_sheets([assessed_sheet(json.loads(data))])

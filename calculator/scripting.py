"""The calls for a script or a notebook. They need no Django, database or data folder. docs/python.md shows them."""

import json
import os
import warnings
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

from calculator import engine
from calculator.files.json_cases import read_json
from calculator.files.limits import UnreadableFileError
from calculator.files.own_products import take_carried, with_product
from calculator.files.rows import Row
from calculator.products.descriptions import product_in_full, product_summary
from catalogue.fixture_files import read_catalogue
from catalogue.sheet import Catalogue

__all__ = ["check", "products", "select"]

Products = Iterable[Mapping[str, Any] | str | os.PathLike[str]]
"""A firm's own, each as a dictionary or as the path of its JSON file."""


def check(
    case: Mapping[str, Any] | None = None,
    /,
    *,
    working: bool = False,
    site: bool = False,
    products: Products = (),
    **fields: Any,
) -> dict[str, Any]:
    """The result for a case of any kind. Keywords add to the case or replace its values.

    A bad value raises nothing: the result's ``verdict`` is ``refused``, and its ``problems`` say why.
    ``site`` adds to a pass how far its holes may move, and its proof load.
    """
    row = _read(case, fields)
    catalogue = take_carried(row, _catalogue(products), _warn)
    result = engine.check(row.case(), catalogue)
    answer = engine.report(result) if working else engine.summary(result)
    return _copied({**answer, **engine.site_summary(result, catalogue)} if site else answer)


def select(case: Mapping[str, Any] | None = None, /, *, products: Products = (), **fields: Any) -> dict[str, Any]:
    """Every product, size and steel that passes, each at its least depth, under ``options``."""
    row = _read(case, fields, extra_keys=engine.FILTERS)
    catalogue = take_carried(row, _catalogue(products), _warn)
    return _copied(engine.select_filtered(row.case(), row.extras, catalogue).as_json())


def products(*, tables: bool = False, products: Products = ()) -> list[dict[str, Any]]:
    """The catalogue. ``tables`` adds each product's tables, errata and parts."""
    describe = product_in_full if tables else product_summary
    return [describe(sheet) for sheet in _catalogue(products).sheets.values()]


def _catalogue(products: Products) -> Catalogue:
    """Raises ``ValueError`` for a product that has problems."""
    if isinstance(products, Mapping | str | os.PathLike):
        raise TypeError("Give the products as a list, even if there is only one.")
    catalogue = read_catalogue()
    for number, product in enumerate(products or (), start=1):
        if isinstance(product, str | os.PathLike):
            name = os.fspath(product)
            content = Path(product).read_bytes()
        else:
            name = f"Product {number}"
            content = json.dumps(product, default=_plain).encode()
        try:
            catalogue = with_product(catalogue, content, _warn)
        except UnreadableFileError as error:
            raise ValueError(f"{name}: {error}") from None
    return catalogue


def _warn(doubt: str) -> None:
    warnings.warn(doubt, stacklevel=2)


def _read(case: Mapping[str, Any] | None, fields: Mapping[str, Any], *, extra_keys: Collection[str] = ()) -> Row:
    """By way of JSON, so that a case means here just what it means in a file."""
    if case is not None and not hasattr(case, "keys"):
        raise TypeError(f"A case must be a dictionary, not {type(case).__name__}. Give one case at a time.")
    (row,) = read_json(json.dumps({**({} if case is None else case), **fields}, default=_plain), extra_keys=extra_keys)
    return row


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        return value.tolist()
    if isinstance(value, Real | Decimal):
        return float(value)
    return dict(value) if isinstance(value, Mapping) else str(value)


def _copied(answer: Mapping[str, Any]) -> dict[str, Any]:
    """Plain lists and dictionaries that the caller may change, sharing nothing with the engine."""
    return json.loads(json.dumps(answer))

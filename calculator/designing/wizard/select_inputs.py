"""The select page's own inputs, which narrow and sort its list."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from calculator.engine import FILTERS, Field, Option

FILTER_INPUTS = {"country": "country", "element": "kind", "seismic": "seismic"}
"""The filter that each input sets. In a form, ``kind`` already says which kind of design it is."""

ORDERS: Mapping[str, tuple[str, Callable[[Option], Any]]] = {
    "volume": ("Smallest hole", lambda option: option.drilled_volume),
    "depth": ("Shallowest", lambda option: option.fixing.depth),
    "size": ("Smallest size", lambda option: option.fixing.size.diameter),
    "resin": ("Least resin", lambda option: (option.adhesive is None, option.adhesive)),
    "utilisation": ("Most reserve", lambda option: option.result.peak_utilisation),
    "product": ("Product", lambda option: option.fixing.sheet.title),
}

OWN_FIELDS = {
    **{name: replace(FILTERS[key], name=name) for name, key in FILTER_INPUTS.items()},
    "abroad": Field("abroad", "Products sold elsewhere", "Those not listed for the project's country.", kind="flag"),
    "sort": Field(
        "sort", "Sort by", "The order of the list.", choices={key: text for key, (text, _) in ORDERS.items()}
    ),
}


def typed_filters(typed: Mapping[str, str]) -> dict[str, str | None]:
    filters = {key: typed.get(name) for name, key in FILTER_INPUTS.items()}
    if typed.get("abroad") == "true":
        filters["country"] = None
    return filters

"""The select page's own inputs, which narrow and sort its list."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from calculator.engine import FILTERS, NO_CATEGORY, SHARED_FIELDS, Field, Option, read_fields

FILTER_INPUTS = {"country": "country", "element": "kind", "seismic": "seismic"}
"""The filter that each input sets. In a form, ``kind`` already says which kind of design it is."""

RATINGS = {"false": "No", "true": "Yes, category C1", "C2": "Yes, category C2"}
"""One list is both the filter and the case's category, so that the two cannot disagree."""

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
    if filters["seismic"] == "C2":
        filters["seismic"] = "true"
    if typed.get("abroad") == "true":
        filters["country"] = None
    return filters


def with_one_rating(typed: Mapping[str, str], *, needs_none: bool) -> dict[str, str]:
    """The filter and the category, both at the higher of the two. With ``needs_none``, No means category none."""
    given = {"seismic": typed.get("seismic"), "seismic_category": typed.get("seismic_category")}
    if given["seismic"] == "C2":
        return {**typed, "seismic_category": "C2"}
    read, problems = read_fields(given, {"seismic": FILTERS["seismic"], **SHARED_FIELDS})
    if problems:
        return dict(typed)
    if read.get("seismic_category") == "C2":
        return {**typed, "seismic": "C2"}
    if read.get("seismic") or read.get("seismic_category") == "C1":
        return {**typed, "seismic": "true", "seismic_category": "C1"}
    if needs_none and (read.get("seismic") is False or "seismic_category" in read):
        return {**typed, "seismic": "false", "seismic_category": NO_CATEGORY}
    return {**typed, "seismic_category": ""}

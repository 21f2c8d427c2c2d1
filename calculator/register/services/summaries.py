"""A case and its report in brief: the columns of the register."""

from collections.abc import Mapping
from hashlib import sha256
from typing import Any

from calculator.engine import CARBON_STEELS, KINDS, NO_LOAD, SHARED_FIELDS, Json, Report
from calculator.register.services.checks import PROGRAM_VERSION
from catalogue.sheet import Catalogue


def edition_of(catalogue_version: str, firm_product: Json | None = None) -> str:
    """Names what a result is calculated with: this program, that catalogue, and any version of a firm's product."""
    shipped = f"{PROGRAM_VERSION} {catalogue_version}"
    if firm_product is None:
        return shipped
    # A slug can be longer than the column.
    product = sha256(firm_product["data"]["slug"].encode()).hexdigest()[:12]
    return f"{shipped} #{product}:{firm_product['version']}"


def present_editions(catalogue: Catalogue) -> set[str]:
    """Those that a result would have if it were calculated now."""
    own = [sheet for sheet in (*catalogue.sheets.values(), *catalogue.retired.values()) if sheet.assessment]
    products = [{"data": sheet.assessment, "version": sheet.firm_version} for sheet in own]
    return {edition_of(catalogue.version, product) for product in (None, *products)}


def names_firm_product(edition: str) -> bool:
    return " #" in edition


def firm_product_in(edition: str) -> str:
    """With its version. It is empty for a shipped product."""
    return edition.partition(" #")[2]


def versions_between(old_edition: str, new_edition: str) -> tuple[int, int] | None:
    """The old and the new number, if these are of two versions of one firm's product."""
    old_product, _, old_version = firm_product_in(old_edition).partition(":")
    new_product, _, new_version = firm_product_in(new_edition).partition(":")
    if old_product != new_product or old_version == new_version:
        return None
    return int(old_version), int(new_version)


def summary_columns(case: Mapping[str, Any], report: Report) -> dict[str, Any]:
    # A refused case has no fixing, so it shows what was given.
    values = {**case, **(report["fixing"] or {})}
    return {
        "kind": report["kind"],
        "verdict": report["verdict"],
        "no_load": report["shown_verdict"] == NO_LOAD,
        "warning_labels": "\n".join(warning["label"] for warning in report["warnings"]),
        "peak_utilisation": report["peak_utilisation"],
        "governing_label": report["governing_label"] or "",
        "product_title": report["product_title"] or _shown(values, "product"),
        "anchor": " · ".join(text for name in ("size", "steel", "depth") if (text := _shown(values, name))),
        "parts": _finish_and_part_numbers(values, report),
        "loads": KINDS[report["kind"]].loads_in_brief(case, report),
    }


def _shown(values: Mapping[str, Any], name: str) -> str:
    return SHARED_FIELDS[name].show(values.get(name))[:80]


def _finish_and_part_numbers(values: Mapping[str, Any], report: Report) -> str:
    parts = report["parts"]
    if not parts:
        return _shown(values, "finish")
    finish = _shown(values, "finish") if values["steel"] in CARBON_STEELS else ""
    return " · ".join(filter(None, [finish, parts["stud"], *parts["capsules"]]))

"""A case and its report in brief: the columns of the register."""

from collections.abc import Mapping
from typing import Any

from calculator.engine import CARBON_STEELS, KINDS, NO_LOAD, SHARED_FIELDS, Report
from calculator.register.services.checks import PROGRAM_VERSION

SUMMARY_COLUMNS = (
    *("kind", "verdict", "no_load", "warning_labels", "peak_utilisation", "governing_label"),
    *("product_title", "anchor", "parts", "loads"),
)


def edition_of(catalogue_version: str) -> str:
    """Names what a result is calculated with: this program, and that catalogue."""
    return f"{PROGRAM_VERSION} {catalogue_version}"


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

"""A case and its report in brief: the columns of the register."""

from collections.abc import Mapping
from typing import Any

from calculator.engine.core.fields import CARBON_STEELS, FIELDS
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import has_no_load
from calculator.register.services.checks import PROGRAM_VERSION
from catalogue.store import load_catalogue

SUMMARY_COLUMNS = (
    *("kind", "verdict", "no_load", "warning_labels", "peak_utilisation", "governing_label"),
    *("product_title", "anchor", "parts", "loads"),
)


def present_edition() -> str:
    return f"{PROGRAM_VERSION} {load_catalogue().version}"


def summary_columns(case: Mapping[str, Any], report: Json) -> dict[str, Any]:
    # A refused case has no fixing, so it shows what was given.
    values = {**case, **(report["fixing"] or {})}
    return {
        "kind": report["kind"],
        "verdict": report["verdict"],
        "no_load": has_no_load(report),
        "warning_labels": "\n".join(warning["label"] for warning in report.get("warnings", ())),
        "peak_utilisation": report["peak_utilisation"],
        "governing_label": report["governing_label"] or "",
        "product_title": report["product_title"] or _shown(values, "product"),
        "anchor": " · ".join(text for name in ("size", "steel", "depth") if (text := _shown(values, name))),
        "parts": _finish_and_part_numbers(values, report),
        "loads": _load_cases(case, report) if report["kind"] == "plate" else _loads_per_anchor(values),
    }


def anchors_in(case: Mapping[str, Any]) -> int:
    """The number in one row or plate, or 1 where that cannot be read."""
    positions, anchors = case.get("positions"), case.get("anchors")
    if isinstance(positions, list | tuple):
        return len(positions) or 1
    return anchors if isinstance(anchors, int) else 1


def _shown(values: Mapping[str, Any], name: str) -> str:
    return FIELDS[name].show(values.get(name))[:80]


def _finish_and_part_numbers(values: Mapping[str, Any], report: Mapping[str, Any]) -> str:
    parts = report["parts"]
    if not parts:
        return _shown(values, "finish")
    finish = _shown(values, "finish") if values["steel"] in CARBON_STEELS else ""
    return " · ".join(filter(None, [finish, parts["stud"], *parts["capsules"]]))


def _loads_per_anchor(values: Mapping[str, Any]) -> str:
    return "\n".join(
        f"{symbol} {text}" for symbol, name in (("N*", "tension"), ("V*", "shear")) if (text := _shown(values, name))
    )


def _load_cases(case: Mapping[str, Any], report: Mapping[str, Any]) -> str:
    loads = report.get("loads") or case.get("loads")
    if not isinstance(loads, list | tuple):
        return ""
    return f"{len(loads):,} load case{'' if len(loads) == 1 else 's'}"

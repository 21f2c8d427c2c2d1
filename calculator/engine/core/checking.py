"""Reads, checks and reports a case of any kind, by asking its kind."""

from collections.abc import Mapping
from typing import Any, cast

from calculator.engine.core.case import Case
from calculator.engine.core.flat import is_blank
from calculator.engine.core.kind import KINDS, kind_of
from calculator.engine.core.lines import Json
from calculator.engine.core.report import REPORT_VERSION, Report
from calculator.engine.core.result import PASS, Result
from catalogue.sheet import Catalogue


def read_case(values: Mapping[str, object]) -> Case:
    kind = kind_of(values)
    foreign = {key for other in KINDS.values() for key in other.own_keys if key not in kind.own_keys}
    return kind.read({key: raw for key, raw in values.items() if not (key in foreign and is_blank(raw))})


def to_flat(values: Mapping[str, object]) -> dict[str, str]:
    """Every value that a case's JSON gives, as the text of its field. What was unreadable stays so."""
    return kind_of(values).to_flat(values)


def anchors_in(values: Mapping[str, Any]) -> int:
    """In one fixing, from a case's JSON."""
    return kind_of(values).anchor_count(values)


def check(case: Case, catalogue: Catalogue) -> Result:
    return case.kind.check(case, catalogue)


def passes(case: Case, catalogue: Catalogue) -> bool:
    """The verdict alone, for a search."""
    quick_check = case.kind.quick_check
    return quick_check(case, catalogue) if quick_check else check(case, catalogue).verdict == PASS


def summary(result: Result) -> Json:
    """The result as ``calc --json`` and the API give it."""
    return result.case.kind.summary(result)


def report(result: Result) -> Report:
    """The summary with the working and all else that a sheet shows."""
    return result.case.kind.report(result)


def shown_verdict(result: Result) -> str:
    """The same as the report's ``shown_verdict``. It can differ from the verdict only at a utilisation of 0."""
    return report(result)["shown_verdict"] if result.peak_utilisation == 0 else result.verdict


def read_report(stored: Json) -> Report:
    """A stored report of any version, as today's readers need it. The stored one is left as it is."""
    if stored.get("report_version") == REPORT_VERSION:
        return cast(Report, stored)
    upgrade = KINDS[stored["kind"]].upgrade
    if upgrade is None:
        raise ValueError(f"A {stored['kind']} report of version {stored.get('report_version')} cannot be read.")
    return upgrade(stored)

"""Reads a JSON file of one case or a list of them."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any

from calculator.engine import Problem, quoted, storable
from calculator.files.limits import MAX_ROWS, MAX_VALUES, UnreadableFileError, past_limit
from calculator.files.rows import CaseFile, Row

_MAX_CONTAINERS = 1_000_000
_MAX_DEPTH = 20


class _Repeating(dict[str, Any]):
    """An object that gives a key twice. JSON parsers keep the last value, which may be the smaller load."""

    key = ""


def read_json(text: str, *, extra_keys: Collection[str] = ()) -> CaseFile:
    document = _parsed(text)
    cases = document if isinstance(document, list) else [document]
    if len(cases) > MAX_ROWS:
        raise past_limit(MAX_ROWS, "cases")
    if not isinstance(document, list | dict):
        raise UnreadableFileError("The JSON must be an object, or a list of objects.")

    def rows() -> Iterator[Row]:
        return (_row(f"case {number}", case, extra_keys) for number, case in enumerate(cases, start=1))

    return CaseFile(len(cases), rows)


def _parsed(text: str) -> object:
    if text.count("{") + text.count("[") > _MAX_CONTAINERS:
        raise past_limit(_MAX_CONTAINERS, "objects and lists")
    if text.count(",") > MAX_VALUES:
        raise past_limit(MAX_VALUES, "values")
    try:
        return json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at')} at line {error.lineno}, column {error.colno}"
        raise UnreadableFileError(f"The file is not valid JSON: {cause}.") from None
    except RecursionError:
        raise UnreadableFileError("The JSON is nested too deeply to be a list of cases.") from None


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 100 else float(digits)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) == len(pairs):
        return members
    repeating = _Repeating(members)
    repeating.key = Counter(key for key, _ in pairs).most_common(1)[0][0]
    return repeating


def _row(place: str, case: object, extra_keys: Collection[str]) -> Row:
    if not isinstance(case, dict):
        shown = "a list" if isinstance(case, list) else quoted(storable(json.dumps(case)))
        return Row(place, {}, problems=[Problem("case", f"A case must be a JSON object, not {shown}.")])
    given = dict(case)
    problems = []
    if len(given) > 100:
        return Row(place, {}, problems=[Problem("case", f"A case cannot have {len(given):,} keys.")])
    for name, value in case.items():
        cause = _fault_within(value) if isinstance(value, list | dict) else ""
        if isinstance(case, _Repeating) and name == case.key:
            cause = "is given more than once."
        if cause:
            problems.append(Problem(storable(name), f"{quoted(storable(name))} {cause}"))
            given[name] = "?"
    return Row.of(place, given, problems, extra_keys)


def _fault_within(value: list[Any] | dict[str, Any], depth: int = 1) -> str:
    if isinstance(value, _Repeating):
        return f"has {quoted(storable(value.key))} more than once."
    if depth > _MAX_DEPTH:
        return "is nested too deeply."
    members = value.values() if isinstance(value, dict) else value
    faults = (_fault_within(member, depth + 1) for member in members if isinstance(member, list | dict))
    return next(filter(None, faults), "")

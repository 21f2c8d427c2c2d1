"""The fields of a proof test's result, declared once for the form, the spreadsheet and the API."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from calculator.engine import (
    MAX_LOSS,
    Field,
    Problem,
    UnreadableError,
    exact,
    quoted,
    read_fields,
    read_number,
    read_text,
)

MAX_TEST_LOAD = 2000
"""kN. It is more than any anchor holds, and catches most loads that are typed in newtons."""
MAX_HOLD = 86_400
_EARLIEST = date(2000, 1, 1)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
SECONDS_IN = {"": 1, "s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1}
SECONDS_IN |= dict.fromkeys(("min", "mins", "minute", "minutes"), 60)
_DATE_FORMS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<day>\d\d?)(?:st|nd|rd|th)?[-/. ](?P<month>\d\d?|[a-z]{3,9}),?[-/. ](?P<year>\d{4}|\d\d)",
    r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{4})",
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_TIME_OF_DAY = r"(?:(?:t|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?)?"
_OUTCOMES = {
    "pass": ("pass", "passed", "p", "ok", "satisfactory", "✓", "✔"),
    "fail": ("fail", "failed", "f", "failure", "unsatisfactory", "not ok", "✗", "✘"),
}


def read_date(raw: object) -> date:
    """Year first, or day first as in Australia and New Zealand. The month may be a name."""
    if isinstance(raw, date):
        return raw
    text = " ".join(read_text(raw).lower().split())
    matches = (re.fullmatch(_WEEKDAY + form + _TIME_OF_DAY, text, re.ASCII) for form in _DATE_FORMS)
    found = next(filter(None, matches), None)
    try:
        if found is None:
            raise ValueError(text)
        month = found["month"]
        named = (number for number, name in enumerate(_MONTHS, start=1) if name.startswith(month))
        year = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
        return date(year, int(month) if month.isdigit() else next(named, 0), int(found["day"]))
    except ValueError:
        raise UnreadableError(f"must be like 2026-03-14 or 14/3/2026, with the day first, not {quoted(raw)}.") from None


def read_seconds(raw: object, bare_unit: str = "s", number: Callable[[str], float] = read_number) -> float:
    """``bare_unit`` is for a number that names none. 1:30 is minutes and seconds, the shorter of its two meanings."""
    text = read_text(raw).lower()[:100]
    if clock := re.fullmatch(r"(?:0?0:)?(\d\d?):([0-5]\d)", text, re.ASCII):
        return 60.0 * int(clock[1]) + int(clock[2])
    found = re.fullmatch(r"(.*?)\s?([a-z]*)", text, re.DOTALL)
    if found is None or not found[1] or (unit := found[2] or bare_unit) not in SECONDS_IN:
        raise UnreadableError(f"must be a time in seconds or minutes, such as 30 s or 2 min, not {quoted(raw)}.")
    return round(number(found[1]) * SECONDS_IN[unit], 9)


def outcome_named(text: str) -> str:
    """Empty unless the text is one plain word for it. “Pass*” and “✗ OK” say more than that."""
    word = " ".join(text.lower().split()).removesuffix(".")
    return next((outcome for outcome, words in _OUTCOMES.items() if word in words), "")


def read_outcome(raw: object) -> str:
    if outcome := outcome_named(read_text(raw)):
        return outcome
    raise UnreadableError(f"must be pass or fail, not {quoted(raw)}.")


def _text(name: str, label: str, help: str = "") -> Field:
    return Field(name, label, help, kind="text", parser=read_text)


RESULT_FIELDS: Mapping[str, Field] = {
    field.name: field
    for field in (
        _text("location", "Location", "One anchor, such as “Post 12, anchor 3”. A retest has the same name."),
        Field("load", "Load", "That was applied, or at which it failed.", unit="kN", bounds=(0, MAX_TEST_LOAD)),
        Field("hold", "Hold", "How long the load was held.", unit="s", bounds=(0, MAX_HOLD), parser=read_seconds),
        Field("outcome", "Outcome", "", kind="choice", choices={"pass": "Pass", "fail": "Fail"}, parser=read_outcome),
        _text("tester", "Tester"),
        _text("gauge", "Gauge", "Its serial number or calibration certificate."),
        _text("batch", "Adhesive batch"),
        Field("date", "Date", "Of the test.", kind="date", parser=read_date),
        Field("final_load", "Load after the hold", "If it was read.", unit="kN", bounds=(0, MAX_TEST_LOAD)),
        _text("remarks", "Remarks"),
    )
}
REQUIRED = ("location", "load", "outcome", "tester", "date")
"""A pass needs its hold too."""
_IF_EMPTY = {"hold": 0.0, "final_load": None, "gauge": "", "batch": "", "remarks": ""}


def read_result(given: Mapping[str, object], *, today: date) -> tuple[dict[str, Any], list[Problem]]:
    """Every field's value, which is of use only if there are no problems."""
    values, problems = read_fields({name: raw for name, raw in given.items() if name in RESULT_FIELDS}, RESULT_FIELDS)
    problems += [
        Problem(name, f"{quoted(name)} is not a field of a test.") for name in given if name not in RESULT_FIELDS
    ]
    unreadable = {problem.field for problem in problems}
    is_pass = values.get("outcome") == "pass"
    for name in (*REQUIRED, "hold") if is_pass else REQUIRED:
        if name not in values and name not in unreadable:
            problems.append(Problem(name, f"{RESULT_FIELDS[name].label} is required.", missing=True))
    if "date" in values and not _EARLIEST <= values["date"] <= today:
        cause = "is in the future" if values["date"] > today else f"is before {_EARLIEST.year}"
        problems.append(Problem("date", f"Date {values['date'].isoformat()} {cause}."))
    load, final = values.get("load"), values.get("final_load")
    if is_pass and load and final is not None and final < (1 - MAX_LOSS) * load - 1e-9:
        fell = f"the load fell from {exact(load)} to {exact(final)} kN, which is more than {MAX_LOSS:.0%}"
        problems.append(Problem("outcome", f"Outcome cannot be a pass: {fell}."))
    return _IF_EMPTY | values, problems

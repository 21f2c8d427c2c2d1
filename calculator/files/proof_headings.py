"""What the headings of a tester's sheet mean."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from calculator.engine import unit_factor
from calculator.proof_results import RESULT_FIELDS, SECONDS_IN

MARK, PLACE, ANCHOR, UNIT, STANDING, RECORD = "mark", "place", "anchor", "unit", "standing", "record"
"""What a column may hold, besides a field. A location is its places and then its anchor."""
MEASURED = ("load", "final_load", "hold")

STANDS, CORRECTED, VOID = "Stands", "Corrected", "Void"
_RECORD_HEADINGS = (
    *("Record number", "Record status", "Corrects record", "Corrected by record", "Reason for correction"),
    *("Revision tested", "Recorded by", "Recorded at"),
)
EXPORT_HEADINGS = (
    "Mark",
    *(f"{field.label} ({field.unit})" if field.unit else field.label for field in RESULT_FIELDS.values()),
    *_RECORD_HEADINGS,
)

_ID = r"( (id|no|nr|num|number|ref|reference|tag|label))?"
_LOAD = r"((max|maximum) )?((test|proof|tension|tensile|pull|pull out) )*(load|force|tension)"
_HOLD = r"((test|load) )?((hold|holding)( (time|duration|period))?|duration( of (test|hold|load))?|time held|held for)"
_DONE = r"(applied|achieved|actual|reached|attained|measured|recorded|peak)"
_ACTUAL = {
    "load": rf"((max|maximum) )?{_DONE}( {_LOAD})?|{_LOAD} {_DONE}|load held",
    "hold": rf"{_DONE} {_HOLD}|{_HOLD} {_DONE}",
}
_NAMES = {
    MARK: rf"((anchor|fixing|design|drawing) )?mark{_ID}|entry",
    PLACE: rf"((test|anchor) )?(location|position){_ID}|area|level|floor|zone|grid( ?line)?{_ID}",
    ANCHOR: rf"(anchor|bolt|stud|hole){_ID}|id",
    "load": _LOAD,
    "hold": _HOLD,
    "final_load": r"(final|residual|end) load|load (after|at end of)( the)? (hold|test)|load at end",
    "outcome": r"(test )?(outcome|results?|status|verdict)( (pass fail|p f))?|pass( or)? fail|p f|pass(ed)?",
    "tester": r"(tester|technician|operator|inspector)( name)?|tested by",
    "gauge": rf"(test )?(gauge|gage|equipment|rig|jack)( serial| s n)?{_ID}|calibration cert(ificate)?{_ID}",
    "batch": rf"((adhesive|epoxy|resin|chemical) )?(batch|lot){_ID}",
    "date": r"(test )?date( (and )?time)?|date (tested|of test(ing)?)|tested on",
    "remarks": r"remarks?|comments?|notes?|observations?",
    UNIT: r"(load )?units?",
    STANDING: "record status",
    RECORD: "|".join(_RECORD_HEADINGS).lower(),
}
# Units that cannot be read are listed too, so that they are refused by name.
_UNITS = {*SECONDS_IN, "kn", "n", "dan", "mn", "t", "te", "ton", "tons", "tonne", "tonnes", "kg", "kgf", "lb", "lbs"}
_UNITS |= {"lbf", "kip", "kips", "psi", "bar", "mpa", "kpa", "%", "ms", "h", "hr", "hrs", "hours", "m:ss"}
_TARGET = re.compile(r"\b(requ?(ired|d)?|target|spec(ified)?|design|nominal|nominated|working|planned|allowable)\b")


class Heading(NamedTuple):
    holds: str
    """Empty where it is not understood."""
    unit: str = ""
    is_actual: bool = False
    """It says that it is what was done. A “Test load” may instead be what was asked for."""


def words_of(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text[:200])
    plain = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", plain).lower().replace("#", " no ")
    plain = re.sub(r"\by(es)? ?/ ?no?\b|\bd+.m+.y+\b|\by+.m+.d+\b", " ", plain)
    plain = re.sub(r"\b(h+:)?(mm?|min):(ss|sec)\b", " m:ss ", plain)
    plain = re.sub(r"\bk n\b", "kn", plain)
    return " ".join(re.findall(r"m:ss|[^\W_]+|%", plain))


@lru_cache(maxsize=1024)
def read_heading(text: str) -> Heading:
    words = words_of(text)
    if whole := _named(words):
        return whole
    name, _, unit = words.rpartition(" ")
    if unit not in _UNITS:
        return Heading("")
    name = name.removesuffix(" in")
    if name in ("result", "test result") and unit_factor(unit, "kN"):
        return Heading("load", unit, is_actual=True)
    found = _named(name)
    return found._replace(unit=unit) if found and found.holds in MEASURED else Heading("", unit)


def is_unit(text: str) -> bool:
    words = words_of(text)
    return bool(words) and words in _UNITS


def is_target(text: str) -> bool:
    return bool(_TARGET.search(words_of(text)))


def _named(words: str) -> Heading | None:
    for holds, pattern in _ACTUAL.items():
        if re.fullmatch(pattern, words):
            return Heading(holds, is_actual=True)
    return next((Heading(holds) for holds, pattern in _NAMES.items() if re.fullmatch(pattern, words)), None)

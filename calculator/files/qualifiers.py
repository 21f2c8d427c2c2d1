"""Words that show a column's figures to be something other than factored loads on one anchor."""

import re
from typing import NamedTuple

from calculator.engine import KINDS
from calculator.files.fields import cached_by_kinds, column_fields, load_fields


class _Qualifier(NamedTuple):
    figures: str
    """What the column may hold instead, in words that follow "may hold"."""
    in_heading: re.Pattern[str]
    in_note: re.Pattern[str]
    """Narrower, as a title may speak of a service corridor or a total."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])", re.IGNORECASE)


_LOADS = r"(?:load(?:s|ings?)?|forces?|actions?|reactions?|tensions?|shears?)"
_UNFACTORED = r"working|service(?:ability)?|characteristic|nominal|allowable|permissible|safe|recommended|s\.?l\.?s|asd"
_ALWAYS_UNFACTORED = r"(?:un|non|not)[- ]?factored|swl|wll"
_GROUPS = r"(?:base ?)?plate|bracket|cleat|group|connection|post|column|row|pair|met(?:re|er)"
_PER_GROUP = rf"(?:per|each|on the) (?:anchor |bolt )?(?:{_GROUPS})"
_CAPACITIES = r"capacit(?:y|ies)|resistances?"


def _said_of_loads(pattern: str) -> str:
    """As in "working loads", "Loads (service)" and "all loads shown are working"."""
    before = rf"(?:{pattern})\W+(?:design |limit state )?{_LOADS}"
    after = rf"{_LOADS}(?:\W+(?:\w+\W+){{0,3}}(?:are|is|at))?\W+(?:{pattern})"
    return f"{before}|{after}"


_NOT_FACTORED = _Qualifier(
    "loads that are not factored",
    _words(rf"{_UNFACTORED}|{_ALWAYS_UNFACTORED}|dead|live|permanent|imposed|(?<!\d)[gq]k?|[nv](?:k|ser)"),
    _words(rf"{_said_of_loads(_UNFACTORED)}|{_ALWAYS_UNFACTORED}|(?<!at )sls\W*$"),
)
_CAPACITY = _Qualifier(
    "capacities or test loads",
    _words(rf"{_CAPACITIES}|strengths?(?! limit)|cap|[nv]?r[dk]|phi|[φϕøΦ]\w*|proof|test|utili[sz]ation|ratio"),
    _words(rf"{_said_of_loads(_CAPACITIES)}|(?:anchor|design) (?:{_CAPACITIES})"),
)
_SHARED = _Qualifier(
    "loads on more than one anchor",
    _words(rf"total|overall|sum|all (?:anchors|bolts)|(?:{_GROUPS})s?|per m|kn ?/ ?m"),
    _words(rf"{_LOADS}\W+(?:\w+\W+){{0,4}}(?:{_PER_GROUP}|kn ?/ ?m)|(?:total|group) {_LOADS}"),
)
_OTHER_UNIT = re.compile(
    rf"{_LOADS}\W+(?:\w+\W+){{0,4}}?(t|tf|tonnes?|tons?|kgf?|kips?|lbs?|lbf)\b(?![*=]| =)", re.IGNORECASE
)
_FACTORED = _words(r"(?<!un-)(?<!non-)(?<!not )(?<!non )factored|ultimate|uls")
_PER_ANCHOR = _words(r"per (?:anchor|bolt|stud|bar)(?! group)")

_TENSION = _words(r"tension|tensile|uplift|pull[- ]?out|axial|[φϕø]?n(?:\*|k|ser|r[dk]|u\w*)")
_SHEAR = _words(r"shear|[φϕø]?v(?:\*|k|ser|r[dk]|u\w*)")
_ANY_LOAD = _words(rf"{_LOADS}|{_CAPACITIES}|kn|swl|wll")


def _plain(text: str) -> str:
    """With spaces between its words, however they were joined."""
    return " ".join(re.sub(r"_|(?<=[a-z]{2})(?=[A-Z])", " ", text[:500]).split())


def _qualifiers(field: str) -> tuple[_Qualifier, ...]:
    """Only a load on one anchor is put in doubt by being a total. A column with no field yet may be such a load."""
    if not field or any(field in kind.loads_per_anchor for kind in KINDS.values()):
        return (_CAPACITY, _NOT_FACTORED, _SHARED)
    return (_CAPACITY, _NOT_FACTORED)


@cached_by_kinds
def factored_load_fields() -> tuple[str, ...]:
    """The fields of loads, less any whose own label says that it is not factored, such as a dead load."""
    return tuple(name for name in load_fields() if not figures_under(column_fields()[name].label, name))


def figures_under(heading: str, field: str = "") -> str:
    """What a heading says that a column of loads holds instead, or nothing."""
    text = _plain(heading)
    return next((each.figures for each in _qualifiers(field) if each.in_heading.search(text)), "")


def figures_in_note(note: str, field: str, *, has_unit: bool) -> str:
    """Likewise for a title, a subheading or a footnote. One that also says what we need is taken at that word."""
    text = _plain(note)
    for qualifier in _qualifiers(field):
        reassurance = _PER_ANCHOR if qualifier is _SHARED else _FACTORED
        if qualifier.in_note.search(text) and not reassurance.search(text):
            return qualifier.figures
    unit = None if has_unit or "kn" in text.lower() else _OTHER_UNIT.search(text)
    return f"loads in “{unit[1]}”" if unit else ""


def loads_named(heading: str) -> tuple[str, ...]:
    """The fields that a heading which is not understood may stand for."""
    text = _plain(heading)
    named = tuple(name for name, words in (("tension", _TENSION), ("shear", _SHEAR)) if words.search(text))
    return named or (factored_load_fields() if _ANY_LOAD.search(text) else ())

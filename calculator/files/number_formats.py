"""What a workbook's number format makes of a cell's value: a date, a percentage, or a number with words beside it."""

import operator
import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from math import isfinite

from calculator.files.grid import Cell, DateCell, Flaw, FormattedNumber

DATE = Flaw("(date)", "is stored as a date or time, which a spreadsheet makes of an entry such as 1-2.")
_PERCENTAGE = Flaw("(percentage)", "is stored as a percentage.")
_SCALED = Flaw("(scaled)", "has a number format that shows it in thousands. Store the number as it is shown.")

# ECMA-376 part 1, 18.8.30. The ids from 27 to 36 and from 50 on are East Asian and Thai.
_DATE_IDS = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
BUILT_IN_CODES = {
    **dict.fromkeys((1, 59), "0"),
    **dict.fromkeys((2, 60), "0.00"),
    **dict.fromkeys((3, 37, 38, 41, 61), "#,##0"),
    **dict.fromkeys((4, 39, 40, 43, 62), "#,##0.00"),
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys(_DATE_IDS, "yyyy-mm-dd"),
    **dict.fromkeys((21, 45, 46, 47), "h:mm:ss"),
}
"""By id, the formats that a workbook may use without spelling them out. One date and one time stand for all."""

_TOKEN = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|(?<=[0#?.])e[+-]|.', re.IGNORECASE | re.DOTALL)
_PLACEHOLDERS = ("0", "#", "?", "@", "general")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+\.?\d*)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_SIGNS_AND_PADDING = " \xa0()+-−–"


@dataclass(frozen=True, slots=True)
class _Section:
    """One of a format's parts, which semicolons separate."""

    prefix: str = ""
    digits: str = ""
    """Such as ``#,##0.00``."""
    suffix: str = ""
    condition: tuple[str, float] | None = None
    flaw: Flaw | None = None
    shows_seconds: bool = False

    @property
    def has_words(self) -> bool:
        return bool(self.digits and (self.prefix + self.suffix).strip(_SIGNS_AND_PADDING))

    def show(self, value: float) -> str:
        found = re.fullmatch(r"([#?0,]*)(?:\.([#?0]*))?", self.digits)
        if not (self.digits and found):
            return f"{value:.15g}"
        whole, fraction = found[1], found[2] or ""
        step = Decimal(10) ** -len(fraction)
        rounded = Decimal(f"{abs(value):.15g}").quantize(step, ROUND_HALF_UP, Context(prec=700))
        before, _, after = f"{rounded:{',' if ',' in whole else ''}f}".partition(".")
        after = after.rstrip("0").ljust(fraction.count("0"), "0")
        sign = "-" if value < 0 else ""
        return f"{sign}{before.zfill(whole.count('0'))}.{after}".removesuffix(".")


def number_cell(value: float, code: str, *, is_1904: bool = False) -> Cell:
    """Words in the format, such as a unit, count as if they had been typed."""
    if not code or not isfinite(value):
        return value
    section = _section_for(value, _sections(code))
    if section.flaw is DATE:
        seconds = round(value * 86_400, 3) if section.shows_seconds else None
        return DateCell(DATE.shown, DATE.cause, _day(value, is_1904), seconds)
    if section.flaw:
        return section.flaw
    if section.has_words:
        return f"{section.prefix}{_unrounded(value, section)}{section.suffix}".strip()
    return FormattedNumber(value, section) if section.digits else value


def iso_date_cell(text: str) -> DateCell:
    """A strict workbook spells its dates out."""
    try:
        day = datetime.fromisoformat(text.strip()).date()
    except ValueError:
        day = None
    return DateCell(DATE.shown, DATE.cause, day, None)


def _day(serial: float, is_1904: bool) -> date | None:
    # Excel counts a 29 February 1900, so its later dates run from 30 December 1899.
    start = date(1904, 1, 1) if is_1904 else date(1899, 12, 30)
    return start + timedelta(days=int(serial)) if 1 <= serial < 2_900_000 else None


def text_cell(text: str, code: str) -> str:
    if not text or "@" not in code:
        return text
    section = _sections(code)[-1]
    return f"{section.prefix}{text}{section.suffix}".strip() if section.digits == "@" and section.has_words else text


def _unrounded(value: float, section: _Section) -> str:
    text = section.show(value)
    if "," in text or float(text) != value:
        text = f"{value:.15g}"
    # With three decimal places, the point could be taken for a thousands separator.
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    """Unless they state conditions, the sections are for positive numbers, negative numbers and zero."""
    if len(sections) > 1 and sections[-1].digits == "@":
        sections = sections[:-1]
    if any(section.condition for section in sections):
        for section in sections:
            if section.condition is None or _COMPARISONS[section.condition[0]](value, section.condition[1]):
                return section
        return sections[0]
    if value < 0 and len(sections) > 1 and (sections[1].has_words or sections[1].flaw):
        return sections[1]
    return sections[0]


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(_section(tokens) for tokens in parts[:4])


def _section(tokens: list[str]) -> _Section:
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (found[1], float(found[2])) if found else None
    if any(re.fullmatch(r"[dmyhs]|\[(h+|m+|s+)\]", token, re.IGNORECASE) for token in tokens):
        shows_seconds = any(re.fullmatch(r"s|\[s+\]", token, re.IGNORECASE) for token in tokens)
        return _Section(condition=condition, flaw=DATE, shows_seconds=shows_seconds)
    if "%" in tokens:
        return _Section(condition=condition, flaw=_PERCENTAGE)
    placeholders = [index for index, token in enumerate(tokens) if token.lower() in _PLACEHOLDERS]
    if not placeholders:
        is_year = any(token in ("e", "b") for token in tokens)
        return _Section(condition=condition, flaw=DATE if is_year else None)
    start, end = placeholders[0], placeholders[-1] + 1
    if tokens[start - 1 : start] == ["."]:
        start -= 1
    if tokens[end : end + 1] == ["."]:
        end += 1
    digits = "".join(tokens[start:end])
    if tokens[end : end + 1] == [","] or ",." in digits:
        return _Section(condition=condition, flaw=_SCALED)
    # Words among the digits, as in feet and inches, must not be lost either.
    among = _literal([token for token in tokens[start:end] if token[0] in '"\\']).strip(_SIGNS_AND_PADDING + ".,/")
    return _Section(_literal(tokens[:start]), digits, among + _literal(tokens[end:]), condition)


def _literal(tokens: list[str]) -> str:
    """The text that the tokens show. Colours, conditions and padding show none."""
    shown = []
    for token in tokens:
        if token.startswith("[$"):
            shown.append(token[2:-1].partition("-")[0])
        elif token.startswith('"'):
            shown.append(token[1:-1])
        elif token.startswith("\\"):
            shown.append(token[1:])
        elif token[0] not in "[_*":
            shown.append(token)
    return "".join(shown)

"""Reads one typed value. Each reader returns the value or raises ``UnreadableError`` with the cause."""

import math
import re
import unicodedata
from collections.abc import Mapping

MAX_TEXT_LENGTH = 2000
_MAX_NUMBER_LENGTH = 100

UNITS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "kN": {"kn": 1, "n": 0.001},
    "kNm": {"knm": 1, "nm": 0.001, "knmm": 0.001, "nmm": 1e-6},
    "kN/m": {"kn/m": 1, "knperm": 1, "n/mm": 1, "n/m": 0.001},
    "kPa": {"kpa": 1, "kn/m2": 1, "pa": 0.001},
    "MPa": {"mpa": 1, "n/mm2": 1, "kpa": 0.001},
    "°C": {"°c": 1, "c": 1, "degc": 1, "oc": 1, "°": 1},
    "°": {"°": 1, "deg": 1, "degrees": 1, "o": 1},
    "": {},
}
"""For each of our units, the factors from other units, spelled as ``unit_factor`` folds them."""

_NUMBER_AND_UNIT = re.compile(
    r"(?P<digits>[+-]?[\d.,' ]*\d[.,]?)(?P<exponent>e[+-]?\d{1,3})?\s*(?P<unit>[^\d\s.,+-].*)?",
    re.IGNORECASE | re.ASCII,
)
_YES = {"true", "yes", "y", "t", "1", "on", "✓", "✔"}
_NO = {"false", "no", "n", "f", "0", "off"}


class UnreadableError(ValueError):
    """Its message continues a sentence that starts with the field's label."""


def quoted(value: object) -> str:
    text = str(value)
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


def folded(text: str) -> str:
    """Lower case, with only letters, digits and full stops."""
    plain = unicodedata.normalize("NFKC", text.replace("™", "").replace("®", ""))
    return re.sub(r"[^a-z0-9.]", "", plain.lower())


def unit_factor(written: str, unit: str) -> float | None:
    """What a number in the written unit is multiplied by to be in ours, or None if it measures something else."""
    return UNITS[unit].get(re.sub(r"[\s.·*-]", "", unicodedata.normalize("NFKC", written).lower()))


def read_text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise UnreadableError("must be text.")
    text = (f"{raw:.15g}" if isinstance(raw, float) else str(raw)).strip()
    if len(text) > MAX_TEXT_LENGTH:
        raise UnreadableError(f"is longer than the limit of {MAX_TEXT_LENGTH:,} characters.")
    # Neither PostgreSQL nor a spreadsheet can hold these.
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
        raise UnreadableError("holds a control character.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_number(raw: object, unit: str = "", *, decimal: str = "", bare_factor: float = 1) -> float:
    """A number, with or without a unit.

    ``decimal`` is the decimal mark, where a file has shown it. Without it ``12,5`` is 12.5 and ``1,200`` is 1200.
    ``bare_factor`` converts a number that names no unit of its own, as under a column headed in metres.
    """
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise UnreadableError(f"must be a number, not {quoted(raw)}.")
    if isinstance(raw, str):
        value, factor = _number_in_text(read_text(raw), unit, decimal, bare_factor)
    else:
        value = float(raw) if abs(raw) < 1e300 else math.inf
        factor = bare_factor
    if not math.isfinite(value * factor):
        raise UnreadableError(f"must be a finite number, not {quoted(raw)}.")
    # Rounding a converted value makes 0.11 m exactly 110 mm. Adding 0.0 turns −0 into 0.
    return value + 0.0 if factor == 1 else float(f"{value * factor:.14g}") + 0.0


def _number_in_text(text: str, unit: str, decimal: str, bare_factor: float) -> tuple[float, float]:
    # NFKC would turn 10² into 102 and 1½ into 11⁄2, so only spaces and signs are normalised.
    # A line break or a tab stands between two numbers, and never between one number's thousands.
    plain = re.sub(r"[^\S\n\t]", " ", text).replace("−", "-").replace("–", "-").replace("’", "'")
    found = _NUMBER_AND_UNIT.fullmatch(plain) if len(plain) <= _MAX_NUMBER_LENGTH else None
    digits = _plain_digits(found["digits"], decimal) if found else None
    if found is None or digits is None:
        if re.fullmatch(r"[\d.,]+ ?(-|to) ?[\d.,]+\D*", plain[:_MAX_NUMBER_LENGTH]):
            raise UnreadableError(f"must be one number, not the range {quoted(text)}.")
        raise UnreadableError(f"must be a number, not {quoted(text)}.")
    factor = unit_factor(found["unit"], unit) if found["unit"] else bare_factor
    if factor is None:
        wanted = f"number in {unit}" if unit else "plain number"
        raise UnreadableError(f"must be a {wanted}, not {quoted(text)}.")
    # An edge of "75,100" is two edges or a decimal comma. Read as 75 metres, it would be no edge at all.
    is_very_long = unit == "mm" and factor == 1 and abs(float(digits)) >= 20_000
    if is_very_long and re.match(r"\D*\d{1,3}\D\d{3}", found["digits"]):
        raise UnreadableError(f"must be one number, with no separator in it, not {quoted(text)}.")
    return float(digits + (found["exponent"] or "")), factor


def _plain_digits(text: str, decimal: str) -> str | None:
    """The number as Python spells it, or None if its separators fit no convention."""
    for mark in (",", ".") if decimal == "," else (".", ","):
        separator = "[, ']" if mark == "." else "[. ']"
        grouped = rf"[1-9]\d{{0,2}}(?P<separator>{separator})\d{{3}}(?:(?P=separator)\d{{3}})*"
        found = re.fullmatch(rf"(?P<sign>[+-]?) ?(?P<whole>{grouped}|\d*)(?:{re.escape(mark)}(?P<fraction>\d*))?", text)
        if found:
            whole = re.sub(r"\D", "", found["whole"])
            return f"{found['sign']}{whole or 0}.{found['fraction'] or 0}"
    return None


def read_whole_number(raw: object) -> int:
    value = read_number(raw)
    if not value.is_integer():
        raise UnreadableError(f"must be a whole number, not {quoted(raw)}.")
    return int(value)


def _plain_word(text: str) -> str:
    """Folded, unless that would drop a doubt, a negation or the mark of a damaged value: "uncracked?" is no answer."""
    return "" if re.search(r"[?!\[\]{}\ufffd]", text) else folded(text)


def read_flag(raw: object, *, yes: tuple[str, ...] = (), no: tuple[str, ...] = ()) -> bool:
    if isinstance(raw, bool):
        return raw
    text = read_text(raw)
    if text.lower() in _YES or _plain_word(text) in yes:
        return True
    if text.lower() in _NO or _plain_word(text) in no:
        return False
    raise UnreadableError(f"must be yes or no, not {quoted(raw)}.")


def read_choice(raw: object, spellings: Mapping[str, tuple[str, ...]]) -> str:
    """The choice that one of its folded spellings names."""
    text = _plain_word(re.sub(r"(?<=\d),(?=\d)", ".", read_text(raw)))
    for choice, others in spellings.items():
        if text == choice or text in others:
            return choice
    raise UnreadableError(f"must be one of {', '.join(spellings)}, not {quoted(raw)}.")


def read_size(raw: object) -> str:
    """``M16``, ``N16``, or ``16`` for whichever the product has."""
    found = re.fullmatch(r"(m|n|h?d|ø|)[ -]?(\d{1,3})(?:[.,]0+)? ?(?:mm)?", read_text(raw).lower())
    if not found:
        raise UnreadableError(f"must be like M16 for a stud or N16 for a bar, not {quoted(raw)}.")
    prefix, diameter = found.groups()
    # D16 is grade 300 and HD16 grade 500, so reading either as N16 would guess the steel.
    if prefix.endswith("d"):
        raise UnreadableError(f"must be given as N{diameter}, with the bar's grade under Steel, not as {quoted(raw)}.")
    return f"{prefix.replace('ø', '').upper()}{int(diameter)}"

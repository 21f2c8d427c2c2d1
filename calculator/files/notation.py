"""Reads a schedule's cell as a drawing writes it: ``4-M16``, ``N16-200``, ``Gr 8.8 HDG``, ``175 MIN.``, ``C32/40``."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from calculator.engine import SHARED_FIELDS, Field, UnreadableError, quoted

_MAX_LENGTH = 200
_FROM_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
"""A Chinese or Japanese keyboard types ３００ for 300."""


class Noted(NamedTuple):
    plain: str
    """The value of the cell's own field, as that field reads it."""
    also: tuple[tuple[str, object], ...] = ()
    """Other fields that the cell speaks of, each with its value."""
    anchors: int | None = None
    """How many it counts. It does not say how they are laid out."""
    is_least: bool = False


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE | re.ASCII)


def _around(words: str, *, before: str = "(?!)") -> re.Pattern[str]:
    """Finds one of the words at the end of a cell, or one of ``before`` at its start."""
    return _pattern(rf"[ ,]*(?<![a-z])(?:(?:{words})\.?|\((?:{words})\.?\))$|^(?:{before})[.: ]*(?=\d)")


_CENTRES = r"cts|crs|ctrs?|c/c|cc|centres|centers|o\.?c|o/c"
_LEAST = _around("min|minimum", before="min|minimum|≥|>=")
_GREATEST = _around("max|maximum", before="max|maximum|≤|<=")
_TYPICAL = _around(r"typ|typical|u\.?n\.?o")
_THICK = _around("thk|thick")
_OWN_WORDS = {
    "depth": _around("emb|embed|embedment|deep"),
    "spacing": _around(_CENTRES, before="@|at"),
    "barrier_spacing": _around(_CENTRES, before="@|at"),
    "member_thickness": _THICK,
    "fixture_thickness": _THICK,
    "plate_thickness": _THICK,
}
"""Words that only repeat what the column is."""
_CHECKED_AT_LEAST = {
    *("depth", "concrete_strength", "member_thickness", "plate_thickness", "spacing", "edge", "side_edge"),
    *("edge_left", "edge_right", "edge_bottom", "edge_top", "ledger_top_edge"),
}
_CHECKED_AT_GREATEST = {"tension", "shear", "max_temperature"}

_SIZE = _pattern(
    r"(?:(?P<count>[1-9]\d{0,3}) ?(?:[-/x×]|no\.?|off)? ?(?:- ?)?(?=[a-zøØ]))?"
    r"(?P<size>(?:[mnøØ]|h?d) ?\d{1,2})(?!\d)"
    r"(?: (?:studs?|rods?|bars?|anchors?))?"
    rf"(?: ?(?P<joint>[-@x×]|at) ?(?P<spacing>[1-9]\d{{1,3}})(?: ?mm)?(?P<centres> ?(?:{_CENTRES})\.?)?)?"
    r"(?:[ ,]+(?P<steel>.+))?"
)
_CONCRETE_GRADE = _pattern(r"(?:(?:grade )?[NS] ?|grade )(\d{2,3})(?: ?MPa)?")
_CONCRETE_CLASS = _pattern(r"C ?(?P<cylinder>\d{2,3})(?: ?/ ?(?P<cube>\d{2,3}))?")
_SNUG_TIGHT = _pattern(r"(?<=\d[.,]\d) ?/? ?S\b")
_TENSIONED = _pattern(r"\d[.,]\d ?/? ?T[BF]\b")
_OR_EQUIVALENT = _pattern(
    r"[ ,(]+or (?:an? )?(?:(?:approved )?(?:equivalent|equiv|equal|similar)(?: (?:and )?approved)?|approved)[.)]*$"
)


def read_notation(text: str, field: Field) -> Noted:
    """A cell with no notation comes back as it is. One that could be taken two ways raises ``UnreadableError``."""
    if len(text) > _MAX_LENGTH or (field.kind != "number" and field.name not in _READERS):
        return Noted(text)
    return _noted(text, field.name)


@lru_cache(maxsize=4096)
def _noted(text: str, name: str) -> Noted:
    if not re.search(r"[^0-9.,]", text):
        return Noted(text)
    text = text.translate(_FROM_FULL_WIDTH)
    even = re.sub(r"[‐‑–—−]", "-", " ".join(text.split()))
    noted = _READERS[name](even) if name in _READERS else _amount(even, name)
    return Noted(text) if noted == Noted(even) else noted


def _amount(text: str, name: str) -> Noted:
    words = {"least": _LEAST, "greatest": _GREATEST, "typical": _TYPICAL}
    if name in _OWN_WORDS:
        words["own"] = _OWN_WORDS[name]
    plain = text
    found = set()
    # Once for each word, as they come in any order: "175 MIN. EMBED. TYP."
    for _ in words:
        for meaning, pattern in words.items():
            plain, count = pattern.subn("", plain)
            if count:
                found.add(meaning)
    if not re.search(r"\d", plain):
        return Noted(text)
    if "greatest" in found and name not in _CHECKED_AT_GREATEST:
        raise UnreadableError(f"is {quoted(text)}, which allows any smaller value. Give the one to check.")
    if "least" in found and name not in _CHECKED_AT_LEAST:
        raise UnreadableError(f"is {quoted(text)}, which allows any greater value. Give the one to check.")
    # Two lines of a cell are two numbers, so a space that may have been a line break joins no thousands.
    if found and re.search(r"\d \d", plain):
        return Noted(text)
    return Noted(plain, is_least="least" in found)


def _concrete(text: str) -> Noted:
    amount = _amount(text, "concrete_strength")
    if grade := _CONCRETE_GRADE.fullmatch(amount.plain):
        return Noted(f"{grade[1]} MPa")
    found = _CONCRETE_CLASS.fullmatch(amount.plain)
    if found is None:
        return amount
    # The classes of EN 206 run from C8/10 to C100/115.
    if found["cube"] is None or not 1.1 <= int(found["cube"]) / max(int(found["cylinder"]), 1) <= 1.35:
        raise UnreadableError(
            f"is {quoted(text)}, which could be a cube strength. Give the cylinder strength, or a class like C32/40."
        )
    return Noted(f"{found['cylinder']} MPa")


def _size(text: str) -> Noted:
    found = _SIZE.fullmatch(text)
    if found is None:
        return Noted(text)
    also: dict[str, object] = {}
    if found["spacing"]:
        is_bar = found["size"][0].upper() in "NHD"
        joint = found["joint"].lower()
        if not (found["centres"] or joint in ("@", "at") or (is_bar and joint == "-")):
            raise UnreadableError(
                f"is {quoted(text)}, in which {found['spacing']} could be a length or a spacing. "
                f"Give the size alone, or write {found['size']} @ {found['spacing']} for a spacing."
            )
        also["spacing"] = float(found["spacing"])
    if found["steel"]:
        if not (steel := _steel_and_finish(found["steel"])):
            return Noted(text)
        # In "N16 300", 300 is a grade of bar, and as likely a spacing.
        if steel.get("steel") in ("300", "500") and not re.search("[a-z]", found["steel"], re.IGNORECASE):
            return Noted(text)
        also |= steel
    return Noted(found["size"], tuple(also.items()), anchors=int(found["count"]) if found["count"] else None)


def _steel(text: str) -> Noted:
    if _TENSIONED.search(text):
        raise UnreadableError(f"is {quoted(text)}, a fully tensioned bolt. The check is for snug-tight anchors only.")
    found = _steel_and_finish(text)
    return Noted(found.pop("steel"), tuple(found.items())) if "steel" in found else Noted(text)


def _steel_and_finish(text: str) -> dict[str, str]:
    """Either or both, in either order. It is empty unless they account for the whole text."""
    words = _SNUG_TIGHT.sub("", text).split()
    for cut in range(len(words), 0, -1):
        parts = [" ".join(part) for part in (words[:cut], words[cut:]) if part]
        for names in (("steel", "finish"), ("finish", "steel")):
            try:
                return {name: SHARED_FIELDS[name].parse(part) for name, part in zip(names, parts, strict=False)}
            except UnreadableError:
                continue
    return {}


def _product(text: str) -> Noted:
    """The named product is the one checked. Any other needs a check of its own."""
    return Noted(_OR_EQUIVALENT.sub("", text))


_READERS: Mapping[str, Callable[[str], Noted]] = {
    "product": _product,
    "size": _size,
    "steel": _steel,
    "concrete_strength": _concrete,
}

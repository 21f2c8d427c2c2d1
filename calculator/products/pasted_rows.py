"""Splits a table that was copied from a PDF or a spreadsheet into labelled rows, with a text under each size."""

import csv
import re
from dataclasses import dataclass

from calculator.engine import UnreadableError, quoted
from calculator.products.grids import read_cell

MAX_PASTED = 20_000
_SIZE = re.compile(r"(M|N|Ø|)0?([0-9]{1,2})(?:mm)?", re.IGNORECASE)
_SIZE_WORDS = re.compile(r"size|rebar|\bbar\b|\brod\b|Ø|^$", re.IGNORECASE)
_FOOTNOTE = re.compile(r"⁽?[¹²³⁴⁵⁶⁷⁸⁹]+⁾|(?<=[\s\-–—A])\(?[1-9]\)(?=\s|$)")


class PasteError(ValueError):
    """Its message is for the user."""


@dataclass(frozen=True, slots=True)
class PastedRow:
    line: int
    label: str
    heading: str
    """The last line above it that holds no values."""
    texts: dict[str, str]
    """By size."""
    fault: str = ""
    """Why its values cannot be given to the sizes."""


def pasted_rows(text: str, letter: str) -> list[PastedRow]:
    """``letter`` starts the names of this product's sizes."""
    if len(text) > MAX_PASTED:
        raise PasteError(f"The pasted text is longer than the limit of {MAX_PASTED:,} characters.")
    text = re.sub(r"[\ufeff\u200b\x1a]", "", text)
    text = re.sub(r"[^\S\r\n\t]", " ", re.sub(r"[øϕφΦ∅⌀]", "Ø", text))
    text = re.sub(r"\b([MN]) (?=[0-9])|(Ø) (?=[0-9])", r"\1\2", text)
    text = re.sub(r"no performance\s+(assessed|determined)", "NPA", text, flags=re.IGNORECASE)
    for delimiter in "\t;|,":
        table = _split(text, delimiter)
        for arranged in (table, _turned(table)):
            if any(len(cells) > 1 and _header(cells, letter) for cells in arranged):
                return _rows_by_position(arranged, letter)
    lines = [_FOOTNOTE.sub("", line).split() for line in text.splitlines()]
    if any(_header_in_words(words, letter) for words in lines):
        return _rows_by_count(lines, letter)
    raise PasteError(f"No line names the sizes. Copy that line too, or type it above, like {letter}12 {letter}16.")


def _split(text: str, delimiter: str) -> list[list[str]]:
    try:
        table = list(csv.reader(text.splitlines(keepends=True), delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []
    return [[" ".join(_FOOTNOTE.sub("", cell).split()) for cell in cells] for cells in table]


def _turned(table: list[list[str]]) -> list[list[str]]:
    """For a spreadsheet with the sizes down its side."""
    full = [cells for cells in table if sum(map(bool, cells)) > 1]
    if len({len(cells) for cells in full}) != 1:
        return []
    return [list(column) for column in zip(*full, strict=True)]


def _header(cells: list[str], letter: str) -> dict[int, str]:
    """The size of each column, if this line names the sizes."""
    found = {index: size for index, cell in enumerate(cells) if (size := _SIZE.fullmatch(cell.replace(" mm", "")))}
    if not found:
        return {}
    if not all(size[1] for size in found.values()):
        # Bare numbers are sizes only under a label that says so, and in rising order.
        label = " ".join(cells[: min(found)])
        diameters = [int(size[2]) for size in found.values()]
        is_named = label and _SIZE_WORDS.search(label) and not re.search(r"hole|drill|brush|d_?0|\d", label.lower())
        if not is_named or len(found) < 2 or diameters != sorted(set(diameters)):
            return {}
    return {index: f"{size[1].upper().strip('Ø') or letter}{int(size[2])}" for index, size in found.items()}


def _header_in_words(words: list[str], letter: str) -> dict[int, str]:
    """With no cells to go by, the sizes must run unbroken to the end of the line."""
    columns = _header(words, letter)
    is_unbroken = bool(columns) and list(columns) == list(range(min(columns), len(words)))
    return columns if is_unbroken and not any(word.lower() in ("to", "-", "–") for word in words) else {}


def _checked(columns: dict[int, str], line: int) -> dict[int, str]:
    if len(set(columns.values())) < len(columns):
        raise PasteError(f"Line {line} names a size twice. Paste one column for each size.")
    return columns


def _rows_by_position(table: list[list[str]], letter: str) -> list[PastedRow]:
    rows: list[PastedRow] = []
    columns: dict[int, str] = {}
    width = 0
    heading = ""
    for line, cells in enumerate(table, 1):
        if len(cells) > 1 and (named := _header(cells, letter)):
            columns = _checked(named, line)
            width = len(cells)
        elif not any(cells[index] for index in columns if index < len(cells)):
            heading = " ".join(cells).strip() or heading
        else:
            label = " ".join(cells[: min(columns)]).strip()
            texts = {size: cells[index] if index < len(cells) else "" for index, size in columns.items()}
            is_shifted = any(cells[max(width, max(columns) + 1) :]) or any(
                is_value(cell) for cell in cells[max(columns) + 1 :] if cell
            )
            fault = "has values beyond the last size. Line them up under their sizes." if is_shifted else ""
            rows.append(PastedRow(line, label, heading, texts, fault))
    return rows


def _rows_by_count(lines: list[list[str]], letter: str) -> list[PastedRow]:
    rows: list[PastedRow] = []
    sizes: list[str] = []
    heading = ""
    for line, words in enumerate(lines, 1):
        if named := _header_in_words(words, letter):
            sizes = list(_checked(named, line).values())
            continue
        count = 0
        while count < len(words) and _looks_like_value(words[-1 - count]):
            count += 1
        if not sizes or not count:
            heading = " ".join(words) or heading
            continue
        label, values = words[: len(words) - count], words[len(words) - count :]
        # A steel's grade is a number too.
        if values[0].replace(",", ".") in ("4.6", "5.8", "8.8", "316", "500") and _awaits_grade(label):
            label.append(values.pop(0))
        if values == ["NPA"]:
            values *= len(sizes)
        fault = ""
        if len(values) != len(sizes):
            fault = (
                f"has {len(values)} values for {len(sizes)} sizes: {quoted(' '.join(values))}. "
                "Where a cell spans several sizes, repeat its value for each, and put a dash for none."
            )
        rows.append(PastedRow(line, " ".join(label), heading, dict(zip(sizes, values, strict=False)), fault))
    return rows


def _awaits_grade(label: list[str]) -> bool:
    return not label or label[-1].lower() in ("grade", "class", "steel", "rod", "stainless", "galvanised", "galvanized")


def _looks_like_value(word: str) -> bool:
    """A damaged number counts, so that it is reported and not taken for part of the label."""
    return is_value(word) or re.fullmatch(r"[-–−+<>≤≥~]?[0-9][0-9.,)*]*", word) is not None


def is_value(text: str) -> bool:
    try:
        read_cell(text)
    except UnreadableError:
        return False
    return True

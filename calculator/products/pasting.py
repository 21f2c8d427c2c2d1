"""Gives the rows of a pasted table to the rows of a grid, by their labels. It never goes by their order."""

import re
from dataclasses import dataclass, field

from calculator.engine import UnreadableError, quoted
from calculator.products.grids import Cells, Grid, GridRow, read_cell
from calculator.products.pasted_rows import PastedRow, PasteError, pasted_rows

_DIMENSION_LABELS = {
    "hole": r"\bd ?[0o]\b|^(?!.*(fixture|clearance|depth|brush)).*(drill|hole)",
    "least_depth": r"\bh ?ef ?min\b|^(?!.*(drill|hole|thick)).*(\bmin|least).*(depth|embedment)",
    "greatest_depth": r"\bh ?ef ?max\b|^(?!.*(drill|hole|thick)).*(\bmax|greatest).*(depth|embedment)",
    "least_spacing": r"\bs ?min\b|(\bmin|least).*spacing",
    "least_edge": r"\bc ?min\b|(\bmin|least).*edge",
    "torque": r"torque|\bt ?(inst|max|fix)\b",
}
_STEEL_LABELS = {
    "4.6": r"\b4[.,]6\b",
    "5.8": r"\b5[.,]8\b",
    "8.8": r"\b8[.,]8\b",
    "316": r"\ba4\b|\b316\b|^(?!.*(hcr|high corrosion|\ba2\b)).*stainless",
    "hcr": r"\bhcr\b|high corrosion",
    "500": r"500|\b(re)?bar\b",
}
_UNITS = {"mm": "mm", "nm": "Nm", "mpa": "MPa", "n/mm2": "MPa", "n/mm²": "MPa", "kn": "kN"}
_OTHER_UNITS = ("cm", "m", "in", "inch", "psi", "ksi", "kpa", "n", "lb", "lbf", "kips", "knm", "ft-lb", "-")
_NUMERALS = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "1": 1, "2": 2, "3": 3, "4": 4}


@dataclass(slots=True)
class Pasted:
    cells: Cells = field(default_factory=dict)
    """An empty text clears its cell."""
    notes: list[str] = field(default_factory=list)
    """What was read as what, and what was left out."""


def read_paste(text: str, grid: Grid) -> Pasted:
    """All or nothing: raises PasteError if any row that belongs to the grid is in doubt."""
    pasted = Pasted()
    lines: dict[str, int] = {}
    other_sizes: dict[str, None] = {}
    for row in pasted_rows(text, grid.sizes[0][0]):
        targets = _targets(row, grid)
        if not targets:
            pasted.notes.append(f"Line {row.line}, {quoted(row.label or 'with no label')}, was left out.")
        for target in targets:
            _check_row(row, target)
            for size, cell in row.texts.items():
                path = target.path.format(size)
                if size not in grid.sizes:
                    other_sizes[size] = None
                elif lines.setdefault(path, row.line) != row.line:
                    raise PasteError(f"Lines {lines[path]} and {row.line} both give “{target.label}”. Delete one.")
                else:
                    pasted.cells[path] = _cell(cell, row, size)
            pasted.notes.append(f"Line {row.line}, {quoted(row.label)}, was read as “{target.label}”.")
    if not pasted.cells:
        labels = ", ".join(f"“{row.label}”" for row in grid.rows[:3])
        raise PasteError(f"No line holds a row and a size of this table. Start each with a label, such as {labels}.")
    if other_sizes:
        pasted.notes.append(f"Left out, as the method has no such size: {', '.join(other_sizes)}.")
    return pasted


def _check_row(row: PastedRow, target: GridRow) -> None:
    if row.fault:
        raise PasteError(f"Line {row.line}, {quoted(row.label)}, {row.fault}")
    for written in re.findall(r"[\[(]([^\[\]()]*)[\])]", row.label) + row.label.split()[-1:]:
        unit = written.lower().replace(" ", "")
        if unit in _OTHER_UNITS or _UNITS.get(unit, target.unit) != target.unit:
            raise PasteError(f"Line {row.line} is in {quoted(written)}, but “{target.label}” is in {target.unit}.")


def _cell(text: str, row: PastedRow, size: str) -> str:
    try:
        value = read_cell(text)
    except UnreadableError as cause:
        raise PasteError(f"On line {row.line}, the value for {size} {cause}") from None
    return "" if value is None else f"{value:.15g}"


def _targets(row: PastedRow, grid: Grid) -> list[GridRow]:
    """One line may serve several steels, but only one row of another table."""
    label = row.label.lower()
    # Design and recommended values are not characteristic ones, and a factor is no resistance.
    if re.search(r"factor|γ|ψ|α|δ|displacement|design|recommended|[τtv]_?rd\b", label):
        return []
    if grid.subject == "shear":
        keys = _steel_keys(label, row.heading.lower(), grid.category)
    elif grid.subject == "bond":
        keys = _bond_keys(_plain(label), _plain(row.heading.lower()), grid.range_number)
    else:
        keys = [key for key, pattern in _DIMENSION_LABELS.items() if re.search(pattern, _plain(label))]
    if len(keys) > 1 and grid.subject != "shear":
        raise PasteError(f"Line {row.line}, {quoted(row.label)}, could be more than one row. Shorten its label.")
    return [target for target in grid.rows if target.key in keys]


def _plain(label: str) -> str:
    return " ".join(re.sub(r"[^\w:]|_", " ", label.replace("₀", "0")).split())


def _bond_keys(label: str, heading: str, range_number: int) -> list[str]:
    for text in (label, heading):
        if named := re.search(r"range (iv|i{1,3}|[1-4])\b|^(iv|i{1,3}) ?:", text):
            if _NUMERALS[named[1] or named[2]] != range_number:
                return []
            break
    if "flooded" in label and "dry" not in label:
        return []
    # A table of seismic values may say so only in its heading, and call its rows cracked.
    categories = _categories(label) or _categories(heading)
    is_non_cracked = re.search(r"(non ?|un ?)cracked|ucr\b|uncr\b", label)
    if is_non_cracked:
        return ["non_cracked", *_categories(label)]
    if categories:
        return categories if _categories(label) or re.search(r"rk|cracked|bond|range", label) else []
    if re.search(r"seis|\beq\b", label):
        return []
    if re.search(r"\bcracked|(\b|rk)cr\b", label):
        return ["cracked"]
    if re.search(r"rk|range|bond", label) and "cracked" in heading:
        states = re.findall(r"(non ?|un ?)?cracked", heading)
        return ["non_cracked" if prefix else "cracked" for prefix in states]
    return []


def _categories(text: str) -> list[str]:
    # An assessment's performance tables are numbered C1, C2 and so on, whatever they hold.
    text = re.sub(r"\b(table|annex) c ?\d+", "", text)
    return [f"C{digit}" for digit in "12" if re.search(rf"(\b|rk|eq)c ?{digit}\b", text)]


def _steel_keys(label: str, heading: str, category: str) -> list[str]:
    named = _categories(_plain(label)) or _categories(_plain(heading))
    action = _plain(label if re.search(r"shear|\bv0? ?rk", _plain(label)) else f"{heading} {label}")
    is_other_action = re.search(r"tension|bending|with lever arm|\b[nm]0? ?rk", action)
    # Stainless steel is class 70 to the method, so a stronger class's values are not its own.
    if (named and category not in named) or is_other_action or re.search(r"(class |a4.|hcr.)80\b", label):
        return []
    steels = [steel for steel, pattern in _STEEL_LABELS.items() if re.search(pattern, label)]
    is_galvanised = re.search(r"(?<!electro)(?<!electro.)galv|\bhdg\b|hot.dip", label)
    return [f"{steel} galvanised" if is_galvanised and "." in steel else steel for steel in steels]

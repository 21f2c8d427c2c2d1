"""Finds the tables of reactions in a file's grids, and what each shows of its program, axis and units."""

import re
from dataclasses import dataclass, field

from calculator.engine import UnreadableError, quoted, read_text
from calculator.files.grid import Flaw, Grid, Line, column_letter, sentence, shown_text, some, text_of
from calculator.files.headings import bare_unit, key_of
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_units import force_factor, is_same_unit, moment_factor
from calculator.files.reactions import AXES, Vertical

_HEADINGS = {
    **{axis.lower(): axis for axis in AXES},
    **dict(zip(("f1", "f2", "f3", "m1", "m2", "m3"), AXES, strict=True)),
    **dict.fromkeys(("uniquename", "joint"), "support"),
    **dict.fromkeys(("label", "jointlabel", "point", "node", "support"), "label"),
    **dict.fromkeys(("outputcase", "loadcasecombo", "loadcase", "case", "load", "combo", "lc"), "case"),
    **dict.fromkeys(("stepnumber", "stepnum"), "step"),
    **{"story": "story", "casetype": "type", "steptype": "step type", "steplabel": "step label"},
}
_MEMBER_HEADINGS = {"frame", "frameelem", "area", "areaelem", "link", "linkelem", "beam", "member", "element"}
_BASE_REACTIONS = re.compile(r"base ?reactions?", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub[ -]?)?(totals?|sum|summation)\b|[Σ∑]", re.IGNORECASE)
_MAX_NAMED_ROWS = 200


@dataclass(slots=True)
class ReactionTable:
    grid: Grid
    header: Line
    columns: dict[str, int]
    units: list[str]
    title: str = ""
    """Its ``TABLE:`` row, if it has one."""
    band: Line | None = None
    """The row over the header, if that says which column is vertical."""
    lines: list[Line] = field(default_factory=list)

    def text(self, line: Line, name: str) -> str:
        cell = line.at(self.columns[name]) if name in self.columns else ""
        try:
            if isinstance(cell, Flaw):
                raise UnreadableError(cell.cause)
            return " ".join(read_text(shown_text(cell)).split())
        except UnreadableError as cause:
            raise UnreadableFileError(f"In {self.grid.place(line.number)}, the {name} {cause}") from None

    @property
    def program(self) -> str:
        """Only by a title or headings that are the program's own. Any program may write Node, Case and FX."""
        headings = {key_of(text_of(cell)) for cell in self.header.cells}
        is_titled = re.search(r"joint (design )?reactions", self.title, re.IGNORECASE) is not None
        if self.band:
            return ""
        if "story" in headings and (is_titled or headings & {"point", "jointlabel", "uniquename", "outputcase"}):
            return "ETABS"
        if "uniquename" in headings and (is_titled or headings & {"outputcase", "loadcasecombo"}):
            return "ETABS"
        if "joint" in headings and (is_titled or "outputcase" in headings):
            return "SAP2000"
        return ""

    @property
    def vertical(self) -> Vertical:
        if self.program:
            return Vertical("z", f"{self.program} has Z up.")
        marked = [axis for axis in AXES[:3] if self.band and _is_vertical(self.band.at(self.columns[axis]))]
        # Columns that have been moved may have left the row above them behind.
        is_in_order = self.columns["FX"] + 2 == self.columns["FY"] + 1 == self.columns["FZ"]
        if is_in_order and marked in (["FY"], ["FZ"]):
            axis = marked[0][1]
            return Vertical(axis.lower(), f"The file has “Vertical” over {marked[0]}, so {axis} is up.")
        return Vertical("", "The file does not show which axis is up.")


@dataclass(slots=True)
class FoundTables:
    """A file's tables, with what is to be said of all else in it."""

    tables: list[ReactionTable] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    has_base_reactions: bool = False


def column_meaning(heading: str) -> str:
    return _HEADINGS.get(key_of(_name_and_unit(heading)[0]), "")


def find_reaction_tables(grids: list[Grid]) -> FoundTables:
    found = FoundTables()
    for grid in grids:
        _search(grid, found)
    return found


def _search(grid: Grid, found: FoundTables) -> None:
    tables: list[ReactionTable] = []
    others: list[Line] = []
    totals: list[Line] = []
    unused: list[Line] = []
    table = None
    title = ""
    is_other = False
    in_totals = False
    found.has_base_reactions |= bool(_BASE_REACTIONS.search(grid.name))
    for line in grid.lines:
        filled = line.filled()
        first = text_of(filled[0]) if filled else ""
        if first.upper().startswith("TABLE:"):
            # Joint loads and frame forces have the same columns, and are not reactions.
            is_base = _BASE_REACTIONS.search(first) is not None
            table = None
            title = first
            is_other = is_base or "reaction" not in first.lower()
            found.has_base_reactions |= is_base
            if is_other:
                others.append(line)
        elif is_other:
            continue
        elif columns := _header(grid, line):
            units = [_name_and_unit(text_of(line.at(columns[axis])))[1] for axis in AXES]
            above = unused[-1] if unused and unused[-1].number >= line.number - 2 else None
            table = ReactionTable(grid, header=line, columns=columns, units=units, title=title, band=_band(grid, above))
            tables.append(table)
            if table.band:
                unused.pop()
        elif table and not table.lines and _read_units(table, line):
            continue
        elif table and _is_total(table, line, follows_one=in_totals):
            in_totals = True
            totals.append(line)
        elif table and _is_reaction(table, line):
            in_totals = False
            table.lines.append(line)
        else:
            unused.append(line)
    if not tables and grid.name:
        if grid.lines:
            # A table that names itself is known to be something else. Any other sheet may hold more cases.
            said = found.notes if others else found.warnings
            said.append(f"Sheet {quoted(grid.name)} was not used: it has no table of joint reactions.")
        return
    found.tables += tables
    found.notes += _not_used(grid, others) + _not_used(grid, totals, " as it belongs to a total")
    found.warnings += grid.notes + _spare_columns(tables[:1]) + _not_used(grid, unused)


def _not_used(grid: Grid, lines: list[Line], why: str = "") -> list[str]:
    named = lines[:_MAX_NAMED_ROWS]
    said = [f"{sentence(grid.place(line.number))} was not used{why}: {line.quoted()}." for line in named]
    if len(lines) > len(named):
        said.append(f"{len(lines) - len(named):,} more rows were not used.")
    return said


def _spare_columns(tables: list[ReactionTable]) -> list[str]:
    names = some(
        f"{column_letter(index)} ({quoted(cell)})"
        for table in tables
        for index, cell in enumerate(table.header.cells)
        if cell and index not in table.columns.values()
    )
    return [f"These columns were not used: {names}."] if names else []


def _name_and_unit(heading: str) -> tuple[str, str]:
    found = re.fullmatch(r"([FM][XYZ123])[\s_]*([\s_(\[].*)", heading[:100], re.IGNORECASE | re.DOTALL)
    return (found[1], bare_unit(found[2].strip().strip("_"))) if found else (heading[:100], "")


def _is_vertical(cell: object) -> bool:
    return isinstance(cell, str) and key_of(cell) == "vertical"


def _band(grid: Grid, above: Line | None) -> Line | None:
    if above is None:
        return None
    if any(isinstance(cell, str) and key_of(cell).startswith("supportforces") for cell in above.cells):
        raise UnreadableFileError(
            f"{sentence(grid.place(above.number))} says “Support Forces”, as in RFEM and RSTAB. Those act on the "
            "support, so their signs are the opposite of a reaction's, and they cannot be read."
        )
    return above if any(map(_is_vertical, above.cells)) else None


def _is_total(table: ReactionTable, line: Line, *, follows_one: bool) -> bool:
    """A sum over all supports, or a row of the block that it heads."""
    names = [text_of(line.at(table.columns[name])) for name in ("story", "support", "label") if name in table.columns]
    return any(map(_TOTAL.match, names)) or (follows_one and not any(names))


def _is_reaction(table: ReactionTable, line: Line) -> bool:
    """False for a note. A row in doubt is a reaction, so that it refuses the file rather than being passed over."""
    filled = line.filled()
    has_value = any(line.at(table.columns[axis]) != "" for axis in AXES)
    return (
        len(filled) > 3
        or has_value
        or (len(filled) > 1 and re.fullmatch(r"\S+", text_of(filled[0])) is not None and bool(table.text(line, "case")))
    )


def _header(grid: Grid, line: Line) -> dict[str, int] | None:
    if not any(type(cell) is str and cell[:1] in "FfMm" and column_meaning(cell) in AXES for cell in line.cells):
        return None
    meanings = [column_meaning(cell) if isinstance(cell, str) else "" for cell in line.cells]
    columns = {meaning: index for index, meaning in enumerate(meanings) if meaning}
    if len(columns.keys() & AXES) < 3 or not columns.keys() & {"support", "label"}:
        return None
    where = sentence(grid.place(line.number))
    for index, meaning in enumerate(meanings):
        if meaning and columns[meaning] != index:
            both = " and ".join(f"{column_letter(at)} ({quoted(line.cells[at])})" for at in (index, columns[meaning]))
            raise UnreadableFileError(f"{where} has two columns for {meaning}: {both}.")
    if absent := [name for name in ("case", *AXES) if name not in columns]:
        raise UnreadableFileError(f"{where} has no column for {', '.join(absent)}.")
    for cell in line.cells:
        if key_of(text_of(cell)) in _MEMBER_HEADINGS:
            raise UnreadableFileError(
                f"{where} has a column {quoted(cell)}, so its forces are a member's, and not a support's reactions."
            )
    return columns


def _read_units(table: ReactionTable, line: Line) -> bool:
    cells = [line.at(table.columns[axis]) for axis in AXES]
    units = [bare_unit(text_of(cell)) for cell in cells]
    is_units = any(force_factor(unit) or moment_factor(unit) for unit in units)
    if not is_units and (table.text(line, "case").lower() not in ("", "text") or re.search(r"\d", "".join(units))):
        return False
    if not any(units):
        return False
    for axis, before, unit in zip(AXES, table.units, units, strict=True):
        if before and unit and not is_same_unit(before, unit):
            raise UnreadableFileError(f"{axis} is headed with two units, {quoted(before)} and {quoted(unit)}.")
    table.units = [before or unit for before, unit in zip(table.units, units, strict=True)]
    return True

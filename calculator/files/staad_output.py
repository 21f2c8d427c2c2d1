"""Reads the support reactions that STAAD prints in its output file (.anl)."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from calculator.engine import UnreadableError, quoted, read_number, read_text
from calculator.files.grid import runs
from calculator.files.limits import MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.reaction_rows import Reaction
from calculator.files.reaction_units import force_factor, moment_factor
from calculator.files.reactions import Reactions, Vertical, usual_y_up
from calculator.files.text import lines_of

_TITLE = re.compile(r"SUPPORT {1,9}REACTIONS? {0,9}- ?UNITS?\b(?P<units>.{0,60})", re.IGNORECASE)
_HEADER = "JOINTLOADFORCEXFORCEYFORCEZMOMXMOMYMOMZ"
_COMMAND = re.compile(r"\d+\.(?: (.*)|$)")
_OTHER_TABLE = re.compile(r"STRUCTURE TYPE|^(JOINT|MEMBER|ELEMENT) ")
_LOAD = re.compile(
    r"LOAD?(?:ING)? (?P<combination>COM[A-Z]* (?P<unsigned>(?:SRSS|ABS) )?)?(?P<number>\d{1,9})\b"
    r"(?: LOADTYPE (?:ROOF LIVE|\S+))?(?: REDUCIBLE)?(?: TITLE\b)?(?P<title>.*)",
    re.IGNORECASE,
)
_VALUE = r"[-+]?\d*\.(\d+)(?:E([-+]?\d{1,2}))?"
_ROW = re.compile(rf"(?:(?P<joint>\d{{1,9}}) )?(?P<case>\d{{1,9}})(?P<values>(?:(?: |(?=-)){_VALUE}){{6}})")
"""A value always has its point, so a joint's row that has lost one cannot pass for a row that continues."""
_FORCES = {"KN": "kN", "KNS": "kN", "NEW": "N", "N": "N", "MN": "MN", "MNS": "MN", "DN": "daN", "DNS": "daN"}
_FORCES |= {"KIP": "kip", "POU": "lb", "LB": "lb", "KG": "kgf", "KGS": "kgf", "MTO": "tonf"}
_LENGTHS = {"MET": "m", "M": "m", "CM": "cm", "CMS": "cm", "MM": "mm", "MMS": "mm", "FEE": "ft", "FT": "ft"}
_LENGTHS |= {"INC": "in", "IN": "in"}
"""Both go by a word's first three letters, as STAAD does."""
_COARSE = 0.1
"""In kN or kNm. A last digit worth more than this can hide a load that matters to an anchor."""


class _Units(NamedTuple):
    force: str
    moment: str

    @property
    def factors(self) -> list[float]:
        return [force_factor(self.force) or 0] * 3 + [moment_factor(self.moment) or 0] * 3


class _Value(NamedTuple):
    """In kN or kNm."""

    amount: float
    last_digit: float


@dataclass(slots=True)
class _Commands:
    """What the input, which the output echoes, says of the model."""

    is_echoed: bool = False
    is_z_up: bool = False
    titles: dict[str, str] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)
    case: str = ""
    """The one that is being defined."""

    def read(self, command: str, number: int) -> None:
        upper = command.upper()
        self.is_echoed |= upper.startswith("STAAD")
        self.is_z_up |= re.match(r"SET Z ?UP\b", upper) is not None
        if load := _LOAD.match(command):
            self.case = str(int(load["number"]))
            try:
                self.titles[self.case] = read_text(load["title"]).strip(" :")
            except UnreadableError as cause:
                raise UnreadableFileError(f"On line {number}, the title {cause}") from None
            self.types[self.case] = "Spectrum" if load["unsigned"] else "Combination" if load["combination"] else "Load"
        elif self.case and re.match(r"SPE[A-Z]* (SRSS|CQC|ABS|ASCE|TEN|CSM|GRP)", upper):
            self.types[self.case] = "Spectrum"
        elif self.types.get(self.case) == "Load" and re.match(r"REP[A-Z]* LOA", upper):
            self.types[self.case] = "Combination"


@dataclass(slots=True)
class _Prints:
    """Every table of reactions in the output, as one."""

    units: list[_Units] = field(default_factory=list)
    rows: dict[tuple[str, str], list[list[_Value]]] = field(default_factory=dict)
    """By joint and case. There is more than one only if the file gives it different results."""
    count: int = 0
    repeats: int = 0
    joint: str = ""
    is_open: bool = False
    unread: list[int] = field(default_factory=list)

    def open(self, words: list[str], number: int) -> None:
        force, length, *_ = [*words, "", ""]
        if force[:3] not in _FORCES or length[:3] not in _LENGTHS:
            raise UnreadableFileError(f"Line {number} has units that are not known: {quoted(f'{force} {length}')}.")
        self.units.append(_Units(_FORCES[force[:3]], f"{_FORCES[force[:3]]}-{_LENGTHS[length[:3]]}"))
        self.is_open = True

    def close(self) -> None:
        self.is_open = False
        self.joint = ""

    def read(self, line: str, number: int) -> None:
        """A line between a table's title and its end."""
        if line.startswith("JOINT LOAD FORCE"):
            if re.sub(r"[ -]", "", line) != _HEADER:
                raise UnreadableFileError(f"Line {number} does not have STAAD's own headings: {quoted(line)}.")
        elif "END OF LATEST" in line or _OTHER_TABLE.search(line):
            self.close()
        elif line[0].isdigit() or len(re.findall(r"\.\d", line)) > 3:
            self._add(line, number)
        elif line[0] not in "-*":
            self.unread.append(number)

    def _add(self, line: str, number: int) -> None:
        row = _ROW.fullmatch(line) if len(line) < 200 else None
        if row is None:
            raise UnreadableFileError(f"Line {number} must be a joint, a case and six reactions, not {quoted(line)}.")
        self.joint = str(int(row["joint"])) if row["joint"] else self.joint
        if not self.joint:
            raise UnreadableFileError(f"Line {number} has no joint, and follows none.")
        values = [
            _Value(read_number(found[0], decimal=".") * factor, 10.0 ** (int(found[2] or 0) - len(found[1])) * factor)
            for found, factor in zip(re.finditer(_VALUE, row["values"]), self.units[-1].factors, strict=True)
        ]
        self.count += 1
        if self.count > MAX_ROWS:
            raise past_limit(MAX_ROWS, "rows")
        earlier = self.rows.setdefault((self.joint, str(int(row["case"]))), [])
        if earlier and all(map(_agree, earlier[-1], values)):
            self.repeats += 1
            earlier[-1] = list(map(_finer, earlier[-1], values))
        else:
            earlier.append(values)


def is_staad_output(text: str) -> bool:
    return _TITLE.search(text) is not None or re.search(r"\d\. STAAD |-- PAGE NO\.", text[:10_000]) is not None


def read_staad_output(text: str) -> Reactions:
    commands = _Commands()
    prints = _Prints()
    for number, raw in enumerate(lines_of(text), start=1):
        line = " ".join(raw[:1000].split())
        if not line or "PAGE NO." in line.upper():
            continue
        if echo := _COMMAND.match(line):
            prints.close()
            for command in () if (echo[1] or "*").startswith("*") else echo[1].split(";"):
                commands.read(command.strip(), number)
        elif title := _TITLE.search(line):
            prints.open(title["units"].upper().split(), number)
        elif prints.is_open:
            prints.read(line.upper(), number)
    if not prints.rows:
        raise UnreadableFileError("The STAAD output has no support reactions. Add PRINT SUPPORT REACTION, and run it.")
    units = prints.units[0]
    factors = units.factors
    rows = [
        Reaction(
            support=joint,
            case=f"{case} {commands.titles.get(case, '')}".strip(),
            values=tuple(value.amount / factor for value, factor in zip(values, factors, strict=True)),
            is_combination=commands.types.get(case) == "Combination",
            alias=case,
            case_type=commands.types.get(case, ""),
        )
        for (joint, case), results in prints.rows.items()
        for values in results
    ]
    return Reactions.of(
        rows,
        program="STAAD",
        vertical=_vertical(commands, rows),
        units=(units.force,) * 3 + (units.moment,) * 3,
        notes=_notes(prints),
        warnings=_warnings(prints),
    )


def _agree(one: _Value, other: _Value) -> bool:
    """Within the rounding of the two prints, and of STAAD's single precision."""
    return abs(one.amount - other.amount) <= (one.last_digit + other.last_digit) / 2 + 1e-4 * abs(one.amount)


def _finer(one: _Value, other: _Value) -> _Value:
    return other if other.last_digit < one.last_digit else one


def _vertical(commands: _Commands, rows: list[Reaction]) -> Vertical:
    if commands.is_z_up:
        return Vertical("z", "The model has SET Z UP.")
    if commands.is_echoed:
        return Vertical("y", "STAAD has Y up, as the model has no SET Z UP.")
    return usual_y_up("STAAD", "The file does not have the model's commands to show which axis is up", rows)


def _notes(prints: _Prints) -> list[str]:
    notes = []
    if others := [" and ".join(units) for units in dict.fromkeys(prints.units)][1:]:
        notes.append(f"Reactions are also printed in {', '.join(others)}. Each table is read in its own units.")
    if prints.repeats:
        notes.append(f"Rows that only repeat an earlier one were not used: {prints.repeats:,}.")
    return notes


def _warnings(prints: _Prints) -> list[str]:
    warnings = []
    if prints.is_open:
        warnings.append("The table of reactions has no end, so the file may have been cut short and lack some cases.")
    if prints.unread:
        warnings.append(f"These lines among the reactions were not used: {runs(prints.unread)}.")
    values = (value for results in prints.rows.values() for row in results for value in row)
    if (coarsest := max(value.last_digit for value in values)) > _COARSE:
        warnings.append(f"Some reactions are rounded to {coarsest:.2g} kN or kNm. Print them in smaller units.")
    return warnings

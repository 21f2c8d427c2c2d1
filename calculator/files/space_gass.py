"""Reads the reactions of a SPACE GASS text file."""

import re
from collections import Counter
from collections.abc import Iterator

from calculator.engine import UnreadableError, quoted, read_number, read_text
from calculator.files.limits import MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.reaction_rows import Reaction
from calculator.files.reactions import AXES, Reactions, Vertical, usual_y_up
from calculator.files.text import lines_of

_MAX_LINE_LENGTH = 100_000
_SECTION = re.compile(r"[A-Z][A-Z \t/&-]*", re.IGNORECASE)
_SIGNATURE = re.compile(
    r"\A\s*SPACE ?GASS Text File|(?:\A|[\r\n])[ \t]*REACTI(?:ONS?|O)?[ \t]*[\r\n]\s*\d+ *,", re.IGNORECASE
)
_SECTIONS = ("TITLES", "COMBINATIONS", "SELFWEIGHT", "REACTIONS")
_ONE_G = {"m": 9.81, "cm": 981, "mm": 9810, "ft": 32.2, "in": 386}
"""Gravity in each unit of acceleration other than g, by that unit's length."""


def is_space_gass(text: str) -> bool:
    return _SIGNATURE.search(text) is not None or re.search(r"UNITS[ \t]+LENGTH ?:", text[:5000]) is not None


def read_space_gass(text: str) -> Reactions:
    units: dict[str, str] = {}
    titles: dict[str, str] = {}
    combinations: set[str] = set()
    rows: list[Reaction] = []
    gravity: set[str] = set()
    section = ""
    totals = 0
    has_end = False
    for number, line in _statements(text):
        if re.match(r"UNITS\b", line, re.IGNORECASE):
            section = "UNITS"
            stated = dict(re.findall(r"\b(FORCE|MOMENT|ACC) ?: ?([^,\s]+)", line, re.IGNORECASE))
            stated = {name.upper(): unit for name, unit in stated.items()}
            if any(units.get(name, unit) != unit for name, unit in stated.items()):
                raise UnreadableFileError(f"Line {number} changes the units that the file began with.")
            units |= stated
        elif _SECTION.fullmatch(line):
            section = _section(line)
            has_end = section == "END"
        elif section == "TITLES" and (title := re.match(r'(\d{1,9})\s*,\s*(?:"((?:[^"]|"")*)"|([^,]*))', line)):
            titles[str(int(title[1]))] = _title(title[2] or title[3] or "", number)
        elif section == "COMBINATIONS":
            combinations.add(line.partition(",")[0].strip().lstrip("0"))
        elif section == "SELFWEIGHT":
            gravity |= _gravity(line, number, units.get("ACC", ""))
        elif section == "REACTIONS":
            row = _reaction(line, number)
            if row.support == "0":
                totals += 1
            else:
                rows.append(row)
        if max(len(rows), len(titles), len(combinations)) > MAX_ROWS:
            raise past_limit(MAX_ROWS, "rows")
    if not rows:
        raise UnreadableFileError("The file has no REACTIONS of supports. Analyse the model, and export its results.")
    notes = []
    if totals:
        notes.append(f"{totals:,} rows for node 0 were not used: they are totals and residuals, not a support.")
    warnings = [] if has_end else ["The file has no END line, so it may have been cut short and lack some cases."]
    if gravity and not gravity & {"−Y", "−Z"}:
        warnings.append(f"The model's self weight acts along {' and '.join(sorted(gravity))}, not along −Y or −Z.")
    names = _names({row.case for row in rows}, titles)
    named = (row._replace(case=names[row.case], is_combination=row.case in combinations) for row in rows)
    stated_units = (units.get("FORCE", ""),) * 3 + (units.get("MOMENT", ""),) * 3
    vertical = _vertical(gravity, rows)
    return Reactions.of(
        named, program="SPACE GASS", vertical=vertical, units=stated_units, notes=notes, warnings=warnings
    )


def _section(title: str) -> str:
    """A title may be cut to its first six letters."""
    letters = re.sub(r"\s", "", title.upper())
    return next((name for name in _SECTIONS if len(letters) >= 6 and name.startswith(letters)), letters)


def _gravity(line: str, number: int, unit: str) -> set[str]:
    """The directions, such as −Y, in which a case has about 1 g or more. Less is a sideways load, as for earthquake."""
    try:
        x, y, z = (read_number(cell.strip() or 0) for cell in line.split(",")[1:4])
    except ValueError:
        raise UnreadableFileError(
            f"Line {number} must be a case and three accelerations, not {quoted(line)}."
        ) from None
    least = 0.8 * _ONE_G.get(unit.lower().partition("/")[0], 1)
    accelerations = {"X": x, "Y": y, "Z": z}
    return {("−" if value < 0 else "+") + axis for axis, value in accelerations.items() if abs(value) >= least}


def _vertical(gravity: set[str], rows: list[Reaction]) -> Vertical:
    if gravity in ({"−Y"}, {"−Z"}):
        (down,) = gravity
        return Vertical(down[1].lower(), f"The model's self weight acts along {down}, so {down[1]} is up.")
    if gravity:
        directions = " and ".join(sorted(gravity))
        return Vertical("", f"The model's self weight acts along {directions}, which does not show which axis is up.")
    return usual_y_up("SPACE GASS", "The file has no self weight to show which axis is up", rows)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its continuations, less comments, by the number of its last line."""
    pending = ""
    number = 0
    for number, raw in enumerate(lines_of(text), start=1):
        line = raw.strip()
        if len(pending) + len(line) > _MAX_LINE_LENGTH:
            raise UnreadableFileError(f"Line {number} is longer than the limit of {_MAX_LINE_LENGTH:,} characters.")
        if line.startswith("#") or not line:
            continue
        if line.endswith("&"):
            pending += line[:-1]
        else:
            yield number, pending + line
            pending = ""
    if pending:
        yield number, pending


def _title(written: str, number: int) -> str:
    try:
        return " ".join(read_text(written.replace('""', '"')).split())
    except UnreadableError as cause:
        raise UnreadableFileError(f"On line {number}, the title {cause}") from None


def _reaction(line: str, number: int) -> Reaction:
    cells = [cell.strip() for cell in line.removesuffix(",").split(",")]
    if len(cells) != 8 or not all(re.fullmatch(r"[0-9]{1,9}", cell) for cell in cells[:2]):
        raise UnreadableFileError(f"Line {number} must be a case, a node and six reactions, not {quoted(line)}.")
    values = []
    for axis, cell in zip(AXES, cells[2:], strict=True):
        try:
            values.append(read_number(cell))
        except UnreadableError as cause:
            raise UnreadableFileError(f"On line {number}, {axis} {cause}") from None
    return Reaction(str(int(cells[1])), str(int(cells[0])), tuple(values), alias=str(int(cells[0])))


def _names(cases: set[str], titles: dict[str, str]) -> dict[str, str]:
    """A case goes by its title, or its number if it has none. Cases that would share a name show both."""
    names = {case: titles.get(case) or case for case in cases}
    uses = Counter(names.values())
    return {case: name if uses[name] == 1 or name == case else f"{name} ({case})" for case, name in names.items()}

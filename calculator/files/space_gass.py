"""Reads the reactions of a SPACE GASS text file."""

import re
from collections import Counter
from collections.abc import Iterator

from calculator.engine.parsing import UnreadableError, quoted, read_number, read_text
from calculator.files.limits import MOST_ROWS, UnreadableFileError, past_limit
from calculator.files.reactions import AXES, Reaction, Reactions, with_distinct_cases
from calculator.files.text import lines_of

_LONGEST_LINE = 100_000
_SECTION = re.compile(r"[A-Z][A-Z \t/&-]*", re.IGNORECASE)
_SIGNATURE = re.compile(r"\A\s*SPACE ?GASS Text File|(?:\A|[\r\n])[ \t]*REACTIONS[ \t]*[\r\n]\s*\d+ *,", re.IGNORECASE)


def is_space_gass(text: str) -> bool:
    return _SIGNATURE.search(text) is not None or re.search(r"UNITS[ \t]+LENGTH ?:", text[:5000]) is not None


def read_space_gass(text: str) -> Reactions:
    units: dict[str, str] = {}
    titles: dict[str, str] = {}
    combinations: set[str] = set()
    rows: list[Reaction] = []
    section, totals, has_end = "", 0, False
    for number, line in _statements(text):
        if re.match(r"UNITS\b", line, re.IGNORECASE):
            section = "UNITS"
            stated = dict(re.findall(r"\b(FORCE|MOMENT) ?: ?([^,\s]+)", line, re.IGNORECASE))
            stated = {name.upper(): unit for name, unit in stated.items()}
            if any(units.get(name, unit) != unit for name, unit in stated.items()):
                raise UnreadableFileError(f"Line {number} changes the units that the file began with.")
            units |= stated
        elif _SECTION.fullmatch(line):
            section = line.upper()
            has_end = section == "END"
        elif section == "TITLES" and (title := re.match(r'(\d{1,9})\s*,\s*(?:"((?:[^"]|"")*)"|([^,]*))', line)):
            titles[str(int(title[1]))] = _title(title[2] or title[3] or "", number)
        elif section == "COMBINATIONS":
            combinations.add(line.partition(",")[0].strip().lstrip("0"))
        elif section == "REACTIONS":
            row = _reaction(line, number)
            totals += row.support == "0"
            rows += [row] * (row.support != "0")
        if max(len(rows), len(titles), len(combinations)) > MOST_ROWS:
            raise past_limit(MOST_ROWS, "rows")
    if not rows:
        raise UnreadableFileError("The file has no REACTIONS of supports. Analyse the model, and export its results.")
    notes = [f"{totals:,} rows for node 0 were not used: they are totals and residuals, not a support."] * bool(totals)
    if not has_end:
        notes.append("The file has no END line, so it may have been cut short and lack some cases.")
    names = _names({row.case for row in rows}, titles)
    named = (row._replace(case=names[row.case], is_combination=row.case in combinations) for row in rows)
    stated_units = (units.get("FORCE", ""),) * 3 + (units.get("MOMENT", ""),) * 3
    return Reactions("SPACE GASS", "y", stated_units, with_distinct_cases(named, notes), notes)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its continuations, less comments, by the number of its last line."""
    pending, number = "", 0
    for number, raw in enumerate(lines_of(text), start=1):
        line = raw.strip()
        if len(pending) + len(line) > _LONGEST_LINE:
            raise UnreadableFileError(f"Line {number} is longer than the limit of {_LONGEST_LINE:,} characters.")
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

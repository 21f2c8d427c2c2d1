"""Whatever they are given, the parsers answer with a result or a clear error."""

import json
import math
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from calculator.engine.core import checking, parsing
from calculator.files.cases import open_cases
from calculator.files.fields import column_fields
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.sheet_pdf import attached_cases
from calculator.files.spreadsheets import as_grids, opened
from calculator.files.writing import csv_bytes, xlsx_bytes
from tests.files.samples import REACTIONS, SCHEDULES, with_part_changed

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
SAMPLES = [
    path.read_bytes()
    for folder in (SCHEDULES, REACTIONS, REACTIONS.parent / "more-reactions")
    for path in sorted(folder.iterdir())
]
WORKBOOK = (SCHEDULES / "workbook.xlsx").read_bytes()
PIECES = [*(char.encode() for char in '",;\t\n\r&#.-e9[]{}()<>/²٣'), b"", b"\x00", b"\xff", b"nan", b"1e999", b" kN"]
values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.text("0123456789.,e- mkN"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["name", "N", "width"]), inner),
    max_leaves=6,
)


@st.composite
def damaged(draw, samples):
    content = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 6))):
        at = draw(st.integers(0, len(content)))
        content = content[:at] + draw(st.sampled_from(PIECES)) + content[at + draw(st.integers(0, 12)) :]
    return content


def read_every_way(content):
    """Whatever is read must be fit to store, and must stay refused once stored."""
    with suppress(UnreadableFileError):
        for row in open_cases(content, choices={}):
            stored = json.loads(json.dumps(row.case().as_json(), allow_nan=False, ensure_ascii=False).encode())
            bad = {problem.field for problem in row.case().problems} - {"mark", "product"}
            assert checking.read_case(stored).problems or row.problems or not bad
    with suppress(UnreadableFileError):
        for loads in read_reactions(content).loads().by_support.values():
            assert not any(math.isnan(load["N"]) for load in loads)
    with suppress(UnreadableFileError):
        assert attached_cases(content)


@seeded
@given(damaged(SAMPLES) | st.binary(max_size=60) | st.binary(max_size=60).map(b"%PDF-1.7\n".__add__))
def test_damaged_files(content):
    read_every_way(content)


@settings(seeded, max_examples=60)
@given(damaged([b'<sheetData><row r="1"><c r="A1" t="s" s="1"><f>1</f><v>3</v></c><c><v>2</v></c></row>']))
def test_damaged_worksheets(xml):
    read_every_way(with_part_changed(WORKBOOK, b"<sheetData>", xml, "xl/worksheets/sheet2.xml"))


@seeded
@given(st.dictionaries(st.sampled_from([*column_fields(), "plate", "edges", "other"]), values, max_size=5))
def test_any_json_and_any_cells(case):
    read_every_way(json.dumps(case).encode())
    read_every_way(csv_bytes(["size", "depth", *case], [[16, 125, *case.values()]]))


@seeded
@given(values, st.sampled_from(list(parsing.UNITS)), st.sampled_from(["", ",", "."]))
def test_a_number_is_finite_or_refused(raw, unit, decimal):
    with suppress(parsing.UnreadableError):
        assert math.isfinite(parsing.read_number(raw, unit, decimal=decimal))


@settings(seeded, max_examples=40)
@given(st.lists(st.text("='+-@\"a1,;\n_x0Aā中<&", min_size=1).map(str.strip).filter(bool), min_size=1, max_size=6))
def test_text_comes_back_from_either_spreadsheet(texts):
    rows = [[text, "end"] for text in (*texts, "_x0041_", "#REF!", "007")]
    for content in (csv_bytes(["a", "b"], rows), xlsx_bytes("A/B", ["a", "b"], rows)):
        (grid,) = as_grids(opened(content), {"a", "b"}.__contains__)
        assert [list(line.cells) for line in grid.lines[1:]] == rows

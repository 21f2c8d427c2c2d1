import subprocess
import sys

import pytest

from calculator.files.cases import read_cases
from calculator.files.limits import MAX_BYTES, UnreadableFileError
from tests.files.samples import HEADER, ROW, with_part_changed, workbook_of

pytestmark = pytest.mark.slow


def in_workbook(old, new):
    return lambda: with_part_changed(workbook_of(HEADER, ROW), old, new())


PAST_A_LIMIT = {
    "size": (lambda: b" " * (MAX_BYTES + 1), "50 MB"),
    "unpacked size": (in_workbook(b"<sheetData>", lambda: b" " * MAX_BYTES + b"<sheetData>"), "once unpacked"),
    "rows": (lambda: b"tension,shear\n" + b"1,1\n" * 100_001, "100,000 rows"),
    "empty rows": (lambda: b"tension,shear" + b"\n" * 3_000_000, "100,000 rows"),
    "columns": (lambda: b"tension,shear\n" + b"," * 2_000_000, "300 columns"),
    "long row": (lambda: b"tension,shear\n" + b"x" * 3_000_001, "characters in a row"),
    "far cell": (in_workbook(b'r="H2"', lambda: b'r="XFD2"'), "300 columns.*XFD2 of sheet “Sheet”"),
    "a sheet's rows": (
        in_workbook(b"</sheetData>", lambda: b"<row><c><v>1</v></c></row>" * 101_000 + b"</sheetData>"),
        "100,000 rows.*cell A101001 of sheet “Sheet”",
    ),
    "entities": (in_workbook(b"<worksheet", lambda: b'<!DOCTYPE a [<!ENTITY a "a">]><worksheet'), "damaged"),
    "cases": (lambda: b"[" + b"{}," * 100_000 + b"{}]", "100,000 cases"),
    "lists": (lambda: b"[[" + b"[]," * 1_000_000 + b"[]]]", "objects and lists"),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_past_a_limit_the_refusal_names_it(limit):
    make, message = PAST_A_LIMIT[limit]
    with pytest.raises(UnreadableFileError, match=message):
        read_cases(make())


@pytest.mark.skipif(sys.platform != "linux", reason="The memory cap is Linux's.")
def test_the_limits_hold_under_a_memory_cap(pytestconfig):
    command = [sys.executable, "-m", "tests.files.under_a_cap"]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

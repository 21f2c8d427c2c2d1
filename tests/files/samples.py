"""Sample files, and small ones made to order."""

import io
import zipfile

from openpyxl import Workbook

from calculator import engine
from calculator.files.cases import read_cases
from catalogue.fixture_files import read_catalogue
from tests.expected import DATA

SCHEDULES, REACTIONS = DATA / "files" / "schedules", DATA / "files" / "reactions"
MORE_SCHEDULES = DATA / "files" / "more-schedules"
HEADER = ["mark", "product", "size", "concrete_strength", "cracked", "member_thickness", "edge", "tension"]
ROW = ["A1", "reo502-xtrem", "M16", 32, "yes", 250, 150, 10]


def text_of(*rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def workbook_of(*rows, prepare=lambda sheet: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    prepare(book.active)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def with_part_changed(workbook, old, new, part="xl/worksheets/sheet1.xml"):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as copy:
        assert old in source.read(part)
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new, 1) if name == part else source.read(name))
    return content.getvalue()


def check_case(case):
    return engine.check(case, read_catalogue())


def cases_in(content, name=""):
    return [row.case() for row in read_cases(content, name)]


def problems_in(content, name=""):
    return [{problem.field: problem.message for problem in case.problems} for case in cases_in(content, name)]

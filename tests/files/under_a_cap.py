"""``python -m tests.files.under_a_cap`` reads the largest files allowed, and larger ones, in 500 MB of memory."""

import io
import json
import resource
from pathlib import Path

from pypdf import PdfWriter

from calculator.engine.core import checking
from calculator.files.cases import read_cases
from calculator.files.limits import MAX_BYTES, MAX_ROWS, UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.sheet_pdf import attached_cases
from catalogue.fixture_files import read_catalogue
from tests.files.test_limits import PAST_A_LIMIT

CAP = 500 * 1024 * 1024


def pdf_that_unpacks_past_the_limit():
    writer, content = PdfWriter(), io.BytesIO()
    attached = writer.add_attachment("case.json", b" " * (MAX_BYTES + 1)).pdf_object["/EF"]
    attached.update({key: writer._add_object(attached[key].flate_encode()) for key in attached})
    writer.compress_identical_objects()
    writer.write(content)
    assert content.tell() < MAX_BYTES / 100
    return content.getvalue()


def largest_plate():
    return {
        **{"product": "reo502-xtrem", "size": "M16", "concrete_strength": 32, "cracked": True, "member_thickness": 400},
        "plate": {"width": 700, "length": 700, "thickness": 30},
        "positions": [[x, y] for x in range(-300, 301, 200) for y in range(-300, 301, 200)],
        "edges": {"left": 450},
        "loads": [{"name": str(number), "N": 20, "Vx": -5, "Mx": number / 100} for number in range(1000)],
    }


def refuses(read, content):
    try:
        read(content)
    except UnreadableFileError:
        return True
    return False


def main():
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + CAP,) * 2)
    for make, _ in PAST_A_LIMIT.values():
        assert all(refuses(read, make()) for read in (read_cases, read_reactions, attached_cases))
    assert refuses(attached_cases, pdf_that_unpacks_past_the_limit())

    remark = "x" * (MAX_BYTES // MAX_ROWS - 50)
    assert len(read_cases(b"tension,shear,location\n" + f"1,1,{remark}\n".encode() * MAX_ROWS)) == MAX_ROWS
    assert len(read_cases(json.dumps([{"tension": 1, "mark": remark}] * MAX_ROWS).encode())) == MAX_ROWS
    report = checking.report(checking.check(checking.read_case(largest_plate()), read_catalogue()))
    assert len(report["loads"]) == 1000


if __name__ == "__main__":
    main()

"""A tester's results, ready for their preview."""

from calculator.exchange.services import proof_importing
from tests.files.samples import text_of

HEADER = ["Mark", "Location", "Applied load (kN)", "Hold (s)", "Result", "Tested by", "Test date"]
PASSED = ["A1", "Post 1", 5.8, 30, "Pass", "T. Ngata", "14/3/2025"]
FAILED = ["A1", "Post 2", 3.2, "", "Fail", "T. Ngata", "14/3/2025"]


def results_upload(user, project, word):
    content = text_of(HEADER, [f"{word} mark", f"{word} post", *PASSED[2:]])
    return proof_importing.start_import(user=user, project=project, name=f"{word}.csv", content=content, fill_ins={})

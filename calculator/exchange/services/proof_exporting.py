"""Every record of a project's proof tests, as a spreadsheet that adds nothing if it is imported back."""

from collections.abc import Iterator
from itertools import groupby

from calculator.files.proof_headings import CORRECTED, EXPORT_HEADINGS, STANDS, VOID
from calculator.files.writing import csv_bytes, xlsx_bytes
from calculator.models import Project, ProofTest
from calculator.register.services.local_time import zone_of
from calculator.site_work.services.proof_tests import values_of


def results_csv(project: Project) -> bytes:
    return csv_bytes(EXPORT_HEADINGS, _rows(project))


def results_xlsx(project: Project) -> bytes:
    return xlsx_bytes("Proof tests", EXPORT_HEADINGS, _rows(project))


def _rows(project: Project) -> Iterator[list[object]]:
    """Records are numbered within their entry, as on its page of tests."""
    tests = ProofTest.objects.filter(entry__project=project, entry__deleted_at=None)
    ordered = tests.select_related("entry", "recorded_by").order_by("entry__mark_order", "entry_id", "pk")
    zone = zone_of(project)
    for _, group in groupby(ordered.iterator(2000), lambda test: test.entry_id):
        records = list(group)
        numbers = {test.pk: number for number, test in enumerate(records, start=1)}
        corrected_by = {test.corrects_id: numbers[test.pk] for test in records if test.corrects_id}
        for test in records:
            status = VOID if test.outcome == ProofTest.Outcome.VOID else STANDS
            yield [
                test.entry.mark,
                *(values_of(test) | {"outcome": test.get_outcome_display()}).values(),
                numbers[test.pk],
                CORRECTED if test.pk in corrected_by else status,
                numbers[test.corrects_id] if test.corrects_id else None,
                corrected_by.get(test.pk),
                test.reason,
                test.revision_number,
                test.recorded_by.name,
                f"{test.recorded_at.astimezone(zone):%Y-%m-%d %H:%M %Z}",
            ]

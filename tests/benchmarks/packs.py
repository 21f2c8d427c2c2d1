"""A pack against printing its sheets one after another. ``BENCHMARK_SHEETS`` sets another size than 200."""

import os

from django.utils import timezone

from anchorsite.accounts.models import Firm
from calculator.documents.services import packs
from calculator.engine.core.checking import read_case
from calculator.models import Project, Revision, State
from calculator.printing import print_document, print_documents
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.sheets import revision_document
from tests.benchmarks.measure import Ratio, best_times
from tests.expected import expected_cases
from tests.people import make_user

SHEETS = int(os.environ.get("BENCHMARK_SHEETS", 200))


def benchmarks():
    firm = Firm.objects.create(name="Pack benchmark")
    user, project = make_user(firm, "packs"), Project.objects.create(firm=firm, name="Packs")
    cases = [line["case"] for line in expected_cases("reo502-xtrem") if line["expected"]["verdict"] == "pass"]
    rows = [EntryRow(read_case(cases[place % len(cases)] | {"mark": f"A{place + 1}"})) for place in range(SHEETS)]
    save_entries(user=user, project=project, rows=rows)
    revisions = list(Revision.objects.filter(entry__project=project).select_related("entry__project__firm", "designer"))
    # Floor and work alike find the printing processes warm.
    list(print_documents(revision_document(revision) for revision in revisions[:8]))

    def one_after_another():
        for revision in revisions:
            revision.pdf = print_document(revision_document(revision))

    def build(scope):
        pack = packs.request_pack(user=user, project=project, scope=scope)
        packs.build_pack.call(pack.pk)
        assert packs.packs_of(project).filter(pk=pack.pk, status="ready", sheet_count=SHEETS).exists()

    floor, drafts = best_times(one_after_another, lambda: build("current"), rounds=1)
    floor_name = f"{SHEETS} sheets one after another"
    yield Ratio(f"A {SHEETS}-sheet pack on {os.cpu_count()} cores", floor_name, drafts, floor, 0.65)

    for revision in revisions:
        revision.state, revision.issued_at = State.ISSUED, timezone.now()
        revision.save()
    (issued,) = best_times(lambda: build("issued"), rounds=2)
    yield Ratio(f"A pack of {SHEETS} issued sheets", floor_name, issued, floor, 0.1)

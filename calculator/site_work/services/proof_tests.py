"""Records the results of proof tests, their corrections, and the engineer's findings. Nothing is changed or erased."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import Problem, quoted
from calculator.errors import RefusedError
from calculator.models import Entry, Finding, Project, ProofTest
from calculator.proof_results import RESULT_FIELDS, read_result
from calculator.register.services.access import entries_of, get_entry
from calculator.register.services.history import in_batches, when_in
from calculator.register.services.local_time import date_in
from calculator.register.services.site_flags import failed_tests
from calculator.register.services.typed_values import read_text
from calculator.site_work.services.access import lock_for_site_work, variations_of
from calculator.site_work.services.built_anchors import rearranged
from calculator.site_work.services.locations import location_digest

MAX_RESULTS_OF_ENTRY = 10_000
NOT_ISSUED = "No revision of this entry has been issued, so it has no anchors to test yet."


class BadResultError(RefusedError):
    """It has every problem, so that a form can show each beside its field."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems[0].message, field=problems[0].field or "body")
        self.problems = problems


@dataclass(frozen=True, slots=True)
class Recorded:
    added: list[ProofTest]
    repeats: int
    """Those that were passed over, as each was already on record."""


def record_test(*, user: User, entry: Entry, given: Mapping[str, object]) -> ProofTest:
    require_editor(user)
    recorded = record_tests(user=user, project=entry.project, results=[(entry.pk, _read(entry.project, given))])
    if not recorded.added:
        raise RefusedError("This result is already on record, so it was not added again.")
    return recorded.added[0]


@transaction.atomic
def record_tests(
    *, user: User, project: Project, results: Sequence[tuple[int, Mapping[str, Any]]], source: str = ""
) -> Recorded:
    """All or none. Each result is an entry's id, and values from ``read_result`` that had no problems."""
    project = lock_for_site_work(user, project.pk)
    entry_ids = list({entry_id for entry_id, _ in results})
    entries = {entry.pk: entry for batch in in_batches(entry_ids) for entry in entries_of(project).filter(pk__in=batch)}
    known = recorded_identities(entry_ids)
    counts = {entry_id: len(identities) for entry_id, identities in known.items()}
    added = []
    for entry_id, values in results:
        entry = entries.get(entry_id)
        if entry is None:
            raise RefusedError("An entry that these results are for has just been deleted.")
        if entry.issued_number is None:
            raise RefusedError(NOT_ISSUED)
        if (identity := identity_of(values)) in known[entry_id]:
            continue
        known[entry_id].add(identity)
        counts[entry_id] += 1
        if counts[entry_id] > MAX_RESULTS_OF_ENTRY:
            raise RefusedError(
                f"{quoted(entry.mark)} would have more than the limit of {MAX_RESULTS_OF_ENTRY:,} results."
            )
        added.append(
            ProofTest(entry=entry, revision_number=entry.issued_number, recorded_by=user, source=source, **values)
        )
    return Recorded(ProofTest.objects.bulk_create(added, batch_size=500), repeats=len(results) - len(added))


def identity_of(values: Mapping[str, Any]) -> tuple[object, ...]:
    """Two results that have the same are one test, sent twice. A replaced anchor can fail just as the first did."""
    names = RESULT_FIELDS if values["outcome"] == ProofTest.Outcome.FAIL else ("date", "load", "hold", "outcome")
    return (location_digest(values["location"]), *(values[name] for name in names if name != "location"))


def recorded_identities(entry_ids: Iterable[int]) -> dict[int, set[tuple[object, ...]]]:
    """By entry. A result that was corrected is among them, so that sending its file again does not bring it back."""
    known: dict[int, set[tuple[object, ...]]] = {entry_id: set() for entry_id in entry_ids}
    for batch in in_batches(list(known)):
        for values in ProofTest.objects.filter(entry__in=batch).values("entry_id", *RESULT_FIELDS):
            known[values["entry_id"]].add(identity_of(values))
    return known


def values_of(test: ProofTest) -> dict[str, Any]:
    return {name: getattr(test, name) for name in RESULT_FIELDS}


def correct_test(*, user: User, test: ProofTest, given: Mapping[str, object] | None, reason: str) -> ProofTest:
    """Adds a record that takes the place of ``test``. With nothing ``given``, it says that the test is void."""
    require_editor(user)
    project = test.entry.project
    values = values_of(test) | {"outcome": ProofTest.Outcome.VOID} if given is None else _read(project, given)
    if not (reason := read_text(reason, field="reason")):
        raise RefusedError("Reason is required: say what was wrong with the record.", field="reason")
    if values == values_of(test):
        raise RefusedError("Nothing differs from the record, so there is nothing to correct.")
    with transaction.atomic():
        lock_for_site_work(user, project.pk)
        entry = get_entry(user, test.entry_id)
        if other := entry.proof_tests.filter(corrects=test).select_related("recorded_by").first():
            when = when_in(project, other.recorded_at)
            raise RefusedError(f"{other.recorded_by.name} corrected this record on {when}. Correct theirs instead.")
        return entry.proof_tests.create(
            revision_number=test.revision_number, corrects=test, reason=reason, recorded_by=user, **values
        )


def record_finding(
    *,
    user: User,
    entry: Entry,
    test: ProofTest | None,
    text: str,
    variation_id: int | None = None,
    failures: int | None = None,
) -> Finding:
    """On a test, or with none, on the review of the design. A review gives the ``failures`` that the user saw.

    A failed anchor needs no retest if a variation does without it.
    """
    require_editor(user)
    if not (text := read_text(text, field="text")):
        raise RefusedError("Say what was found, and what was done.", field="text")
    with transaction.atomic():
        project = lock_for_site_work(user, entry.project_id)
        entry = get_entry(user, entry.pk)
        present = failed_tests(project).filter(entry=entry).count()
        if test is None and present < 2:
            raise RefusedError("The design needs a review only after two or more failures.")
        if test is None and failures != present:
            raise RefusedError(f"There are now {present:,} failures. Look at them again first.")
        if variation_id is not None:
            standing = variations_of(entry).filter(pk=variation_id)
            if test is None or not rearranged(standing):
                message = "Variation must be one of this entry's that moves or leaves out the test's anchor."
                raise RefusedError(message, field="variation_id")
        return entry.findings.create(test=test, text=text, variation_id=variation_id, user=user)


def _read(project: Project, given: Mapping[str, object]) -> dict[str, Any]:
    values, problems = read_result(given, today=date_in(project))
    if problems:
        raise BadResultError(problems)
    return values

"""Several people at once, each on a connection of their own."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from calculator.errors import RefusedError
from calculator.register.services import signoff
from catalogue.store import shipped_catalogue
from tests.records import add, do, fresh, seen

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*jobs):
    """What each returned, or None where it was refused."""
    shipped_catalogue()
    start = Barrier(len(jobs))

    def run(job):
        start.wait()
        try:
            return job()
        except RefusedError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def test_of_many_editors_of_one_version_exactly_one_saves(designer, project, passing_case):
    entry = add(designer, project, passing_case)
    saves = [
        partial(add, designer, project, passing_case | {"depth": 130 + n}, entry=entry, version=1) for n in range(8)
    ]
    results = at_once(*saves)
    (winner,) = (place for place, saved in enumerate(results) if saved)
    assert (fresh(entry).version, fresh(entry).current.case["depth"]) == (2, 130 + winner)


def test_new_entries_never_share_a_mark(designer, project, passing_case):
    at_once(*(partial(add, designer, project, passing_case | {"mark": mark}) for mark in [None, "B1"] * 4))
    assert sorted(project.entries.values_list("mark", flat=True)) == ["A1", "A2", "A3", "A4", "B1"]


def test_a_check_and_an_edit_never_both_succeed(designer, checker, project, passing_case):
    for mark in "ABCDE":
        case = passing_case | {"mark": mark}
        entry = add(designer, project, case)
        do(signoff.submit, designer, entry)
        outcome, edited = at_once(
            partial(signoff.check, user=checker, project=project, seen=seen(entry)),
            partial(add, designer, project, case | {"tension": 60}, entry=entry, version=2),
        )
        assert bool(outcome.done) != bool(edited)
        revision = fresh(entry).current
        assert (revision.state, revision.result["verdict"]) == (("draft", "fail") if edited else ("checked", "pass"))


def test_a_revision_is_issued_once(designer, project, passing_case):
    entry = add(designer, project, passing_case)
    issue = partial(signoff.issue, user=designer, project=project, seen=seen(entry), alone=True)
    assert sorted(len(outcome.done) for outcome in at_once(issue, issue)) == [0, 1]
    assert entry.events.filter(action="issued").count() == 1

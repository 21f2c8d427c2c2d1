"""Short ways to put entries in a register and take them through sign-off."""

from calculator.engine import read_case
from calculator.models import Entry, Revision
from calculator.register.services import signoff
from calculator.register.services.entries import save_entry

PLATE = {
    "mark": "BP1",
    "product": "reo502-xtrem",
    "size": "M20",
    "depth": 200,
    "concrete_strength": 32,
    "cracked": True,
    "member_thickness": 500,
    "plate": {"width": 350, "length": 350, "thickness": 20},
    "positions": [[-125, -125], [125, -125], [-125, 125], [125, 125]],
    "loads": [{"name": "Gravity", "N": -180}, {"name": "Wind", "N": 35, "Vx": 18}],
}


def add(user, project, case, **details):
    return fresh(save_entry(user=user, project=project, case=read_case(case), **details))


def edit(user, entry, **changes):
    entry = fresh(entry)
    return add(user, entry.project, entry.current.case | changes, entry=entry, version=entry.version)


def fresh(entry):
    return Entry.objects.get(pk=entry.pk)


def seen(*entries):
    return {entry.pk: fresh(entry).version for entry in entries}


def chosen(*entries):
    """As a form posts them."""
    return [f"{entry_id}:{version}" for entry_id, version in seen(*entries).items()]


def do(action, user, *entries, **arguments):
    return action(user=user, project=entries[0].project, seen=seen(*entries), **arguments)


def issue_alone(user, entry):
    assert do(signoff.issue, user, entry, alone=True).done
    return fresh(entry)


def issued_unprinted(entry):
    """For a test that needs no real PDF, and should not wait for one."""
    Revision.objects.filter(pk=fresh(entry).current_id).update(state="issued", pdf=b"%PDF", issued_at=entry.updated_at)
    Entry.objects.filter(pk=entry.pk).update(state="issued")
    return fresh(entry)


def reasons(outcome):
    return {skipped.mark: skipped.reason for skipped in outcome.skipped}

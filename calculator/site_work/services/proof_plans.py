"""Sets a project's regime of proof tests, and what the engineer changes for one entry. Neither is on a sheet."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.details import MAX_QUANTITY
from calculator.engine import (
    HOLD,
    REGIMES,
    Field,
    choice_field,
    exact,
    proof_ceiling,
    read_fields,
    read_text,
    read_whole_number,
)
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Action, Entry, Project, ProofPlan
from calculator.proof_results import MAX_HOLD, MAX_TEST_LOAD
from calculator.register.services.access import get_entry
from calculator.register.services.changes import FieldChange
from calculator.register.services.history import project_conflict, when_in
from calculator.register.services.site_figures import proof_basis_of
from calculator.site_work.services.access import latest_issue, lock_for_site_work
from catalogue.store import catalogue_for

PROJECT_REGIME = "Proof tests"
"""Its label in a project's history."""
REGIME_LABELS = {name: regime.label for name, regime in REGIMES.items()}
_LOADS = (0.1, MAX_TEST_LOAD)

PLAN_FIELDS: Mapping[str, Field] = {
    field.name: field
    for field in (
        choice_field("regime", "Regime", "", REGIME_LABELS | {ProofPlan.WAIVED: "Waived: no tests"}, {}),
        Field("service_tension", "Service tension", "If empty, the design tension ÷ 1.5.", unit="kN", bounds=_LOADS),
        Field("load", "Test load", "If empty, it follows from the service tension.", unit="kN", bounds=_LOADS),
        Field(
            "count",
            "Number of tests",
            "If empty, the regime's share. A failure still raises it.",
            kind="whole",
            bounds=(1, MAX_QUANTITY),
            parser=read_whole_number,
        ),
        Field(
            "hold",
            "Hold",
            f"If empty, {HOLD} s.",
            kind="whole",
            unit="s",
            bounds=(1, MAX_HOLD),
            parser=read_whole_number,
        ),
        Field("reason", "Reason", "A waiver needs one. It is in the close-out.", kind="text", parser=read_text),
    )
}
_NUMBERS = ("service_tension", "load", "count", "hold")


def set_project_regime(*, user: User, project: Project, regime: str, opened: str | None = None) -> None:
    """An empty regime asks for no tests. If the project's has changed from that ``opened``, nothing is saved."""
    require_editor(user)
    if regime and regime not in REGIMES:
        raise RefusedError(f"Proof regime must be {', '.join(REGIMES)} or empty.", field="proof_regime")
    if not regime and not project.has_site_work and not opened:
        return
    with transaction.atomic():
        project = lock_for_site_work(user, project.pk)
        if regime == project.proof_regime:
            return
        if opened is not None and opened != project.proof_regime:
            raise project_conflict(project)
        old, new = (REGIME_LABELS.get(name, "") for name in (project.proof_regime, regime))
        project.proof_regime = regime
        project.save(update_fields=["proof_regime"])
        project.events.create(user=user, changes=[FieldChange(label=PROJECT_REGIME, old=old, new=new)])


def plan_of(entry: Entry) -> ProofPlan:
    """Unsaved and at version 0 if the engineer has set nothing."""
    return ProofPlan.objects.filter(entry=entry).first() or ProofPlan(entry=entry)


def plan_as_text(plan: ProofPlan) -> dict[str, str]:
    """Each part as it would be typed."""
    values = {name: getattr(plan, name) for name in PLAN_FIELDS}
    return {name: exact(value) if isinstance(value, int | float) else value or "" for name, value in values.items()}


def set_plan(*, user: User, entry: Entry, given: Mapping[str, object], version: int) -> ProofPlan:
    """Replaces the whole plan, whose ``version`` the user began from."""
    require_editor(user)
    values = _read(given)
    _require_within_design(entry, values)
    with transaction.atomic():
        project = lock_for_site_work(user, entry.project_id)
        plan = plan_of(get_entry(user, entry.pk))
        changes = [
            FieldChange(label=field.label, old=field.show(getattr(plan, name)), new=field.show(values[name]))
            for name, field in PLAN_FIELDS.items()
            if getattr(plan, name) != values[name]
        ]
        if not changes:
            return plan
        if version != plan.version:
            last = entry.site_events.filter(variation=None).select_related("user").order_by("id").last()
            who = f"{last.user.name} saved these tests on {when_in(project, last.at)}" if last else "They changed"
            raise EditConflictError(f"{who}, after you opened them.", version=plan.version)
        for name, value in values.items():
            setattr(plan, name, value)
        plan.version += 1
        plan.save()
        entry.site_events.create(user=user, action=Action.EDITED, changes=changes)
    return plan


def _read(given: Mapping[str, object]) -> dict[str, Any]:
    for name in given.keys() - PLAN_FIELDS.keys():
        raise RefusedError(f"A proof plan can hold only {', '.join(PLAN_FIELDS)}.", field=name or "body")
    values, problems = read_fields(given, PLAN_FIELDS)
    if problems:
        raise RefusedError(problems[0].message, field=problems[0].field)
    if values.get("regime") == ProofPlan.WAIVED:
        if not values.get("reason"):
            raise RefusedError("Reason is required to waive the tests.", field="reason")
        if "count" in values:
            raise RefusedError("Number of tests cannot be given where the tests are waived.", field="count")
    if "load" in values and "service_tension" in values:
        message = "Service tension would not be used, as the test load is given. Give one or the other."
        raise RefusedError(message, field="service_tension")
    return {"regime": "", "reason": ""} | dict.fromkeys(_NUMBERS) | values


def _require_within_design(entry: Entry, values: Mapping[str, Any]) -> None:
    revision = latest_issue(entry) or entry.current_revision
    anchors = revision.details["quantity"]
    if (values["count"] or 0) > anchors:
        message = f"Number of tests is more than the {anchors:,} anchors of revision {revision.number}."
        raise RefusedError(message, field="count")
    if values["load"] is None:
        return
    catalogue = catalogue_for(entry.project.firm_id)
    kept = revision.report["firm_product"]
    basis = proof_basis_of(entry.pk, revision.number, case=revision.case, firm_product=kept, catalogue=catalogue)
    if basis and values["load"] > (ceiling := proof_ceiling(basis)):
        message = f"Test load is above the ceiling of {exact(ceiling)} kN, past which a test could damage the anchor."
        raise RefusedError(message, field="load")

"""Puts one product in the place of many entries' own, as each change was shown."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.db import transaction

from anchorsite.accounts.models import User
from calculator.designing.services.site_differences import site_differences
from calculator.designing.services.substituting import Trial, current_revisions, try_substitute
from calculator.engine import Case
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Project, Revision
from calculator.register.services.access import lock_project
from calculator.register.services.changes import FieldChange, describe_changes
from calculator.register.services.picking import Outcome, pick_as_seen
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.sheet import Catalogue, Sheet
from catalogue.store import catalogue_for

MAX_APPLIED_AT_ONCE = 500
"""Each is searched for and checked while the person waits."""

CHANGED_SINCE = "Its substitute is no longer the one that you saw. Look at it again first."


@dataclass(frozen=True, slots=True)
class Tick:
    """What someone saw as they ticked an entry."""

    version: int
    digest: str


@dataclass(frozen=True)
class Proposal:
    """What applying a substitute would do to one entry."""

    entry: Entry
    stored_case: Mapping[str, object]
    trial: Trial
    site_differences: list[str]

    @classmethod
    def of(cls, revision: Revision, sheet: Sheet, catalogue: Catalogue) -> "Proposal":
        trial = try_substitute(revision, sheet, catalogue)
        differences = site_differences(revision.report, trial.report) if trial.report else []
        return cls(entry=revision.entry, stored_case=revision.case, trial=trial, site_differences=differences)

    @property
    def objection(self) -> str:
        """Why it cannot be applied, if it cannot."""
        found = self.trial.substitution
        if found is None:
            return "It has too many load cases to try with others. Use Substitutes on its own page."
        if self.trial.original.sheet and self.trial.original.sheet.slug == found.sheet.slug:
            return "It already uses that product."
        if self.trial.report is None:
            return "It does not pass with that product."
        if self.trial.has_no_load:
            return "It has no load, so nothing was checked."
        return ""

    @property
    def is_suggested(self) -> bool:
        """Whether it may be ticked for the user."""
        return not (self.objection or self.trial.lacks or self.trial.warnings)

    @property
    def case(self) -> Case:
        if self.trial.substitution is None:
            raise ValueError("A design that was not tried has no substitute.")
        return self.trial.substitution.offered.case

    @cached_property
    def tick(self) -> Tick:
        """Its digest differs if the product's data, the new anchor or anything said against it does."""
        found = self.trial.substitution
        shown = found and [found.sheet.firm_version, self.case.as_json(), self.trial.lacks, self.trial.cautions]
        digest = hashlib.sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()[:16]
        return Tick(version=self.entry.version, digest=digest)

    def changes(self, catalogue: Catalogue) -> list[FieldChange]:
        return describe_changes(self.stored_case, self.case.as_json(), catalogue)


def propose(project: Project, entry_ids: list[int], sheet: Sheet, catalogue: Catalogue) -> list[Proposal]:
    if len(entry_ids) > MAX_APPLIED_AT_ONCE:
        raise RefusedError(f"A substitute is applied to at most {MAX_APPLIED_AT_ONCE} entries at once.")
    return [Proposal.of(revision, sheet, catalogue) for revision in current_revisions(project, entry_ids)]


def apply_substitute(
    *, user: User, project: Project, product: str, ticks: Mapping[int, Tick], reason: str | None = None
) -> Outcome:
    """Works each substitute out again, outside the lock so that no one waits, and saves those that are as seen."""
    seen = {entry_id: tick.version for entry_id, tick in ticks.items()}
    with transaction.atomic():
        project = lock_project(user, project.pk)
        outcome = pick_as_seen(project, seen)
    catalogue = catalogue_for(project.firm_id)
    sheet = catalogue.sheets.get(product)
    if sheet is None:
        raise RefusedError("That product is not in the catalogue.", field="product")
    entry_ids = [entry.pk for entry in outcome.done]
    proposals = {proposal.entry.pk: proposal for proposal in propose(project, entry_ids, sheet, catalogue)}

    def objection(entry: Entry) -> str:
        proposal = proposals.get(entry.pk)
        if proposal is None:
            return "Already deleted."
        return proposal.objection or ("" if proposal.tick == ticks[entry.pk] else CHANGED_SINCE)

    outcome.sift(objection)
    calculations = {entry.pk: Calculation.of(proposals[entry.pk].case, catalogue) for entry in outcome.done}
    with transaction.atomic():
        kept = pick_as_seen(lock_project(user, project.pk), {entry_id: seen[entry_id] for entry_id in calculations})
        edits = [
            Edit(
                entry=entry,
                details=entry.details,
                calculation=calculations[entry.pk],
                action=Action.EDITED,
                comment=_comment(sheet, proposals[entry.pk].trial),
                changes=proposals[entry.pk].changes(catalogue),
                reason=reason,
            )
            for entry in kept.done
        ]
        write_edits(user=user, edits=edits)
    return Outcome(done=kept.done, skipped=outcome.skipped + kept.skipped)


def _comment(sheet: Sheet, trial: Trial) -> str:
    """The checker reads here what was given up, as the new sheet no longer shows it."""
    given_up = f" Given up: {' '.join(trial.lacks)}" if trial.lacks else ""
    return f"Substituted {sheet.title}.{given_up}"

"""An entry for each support. One that exists takes the revised loads, and keeps all else that it has."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from django.db.models import F

from anchorsite.accounts.models import User
from calculator.designing.editors.plate_marks import is_earthquake
from calculator.engine import PlateCase, Result, check, describe_load_source, quoted, read_case
from calculator.errors import RefusedError
from calculator.exchange.services.plates import as_plate, category_of, with_reactions
from calculator.files.grid import some
from calculator.files.reactions import PlateLoads
from calculator.models import Entry, Project, State
from calculator.register.services.access import entries_of
from calculator.register.services.entries import EntryRow, Saved, save_entries
from calculator.register.services.history import in_batches
from calculator.register.services.marks import mark_digest
from catalogue.sheet import Catalogue


@dataclass(frozen=True, slots=True)
class SupportPlan:
    """What saving would do for one support."""

    support: str
    mark: str
    entry: Entry | None
    """The entry that has the mark already."""
    old: PlateCase | None
    """Its case, if that is a plate."""
    new: PlateCase | None
    """None if the entry is of another kind, which has no load cases to revise."""

    @property
    def key(self) -> str:
        """Changes with the entry, so that a plan is carried out only as it was previewed."""
        state = f"{self.entry.pk}:{self.entry.version}" if self.entry else "new"
        return f"{mark_digest(self.mark)}:{state}"

    @property
    def old_turn(self) -> str:
        """How the entry's plate lay in the model when its loads were read, if it was turned."""
        sources = self.old.load_sources if self.old else None
        return next((source.turned for source in sources or () if source.turned), "")

    @property
    def is_turned_otherwise(self) -> bool:
        """A turn that is forgotten in a revision would put the loads on the wrong axes."""
        sources = self.new.load_sources if self.new else None
        return bool(self.old_turn and sources and sources[0].turned != self.old_turn)

    @property
    def changes_anything(self) -> bool:
        if self.new is None:
            return False
        if (
            self.entry is None
            or self.old is None
            or (self.old.given_loads, self.old.psi) != (self.new.given_loads, self.new.psi)
        ):
            return True
        # The same loads from another file are no reason to undo a sign-off.
        return self.entry.state == State.DRAFT and self.old.load_sources != self.new.load_sources


def plan_supports(
    *,
    project: Project,
    plate: PlateCase,
    loads: PlateLoads,
    supports: Iterable[str],
    file_name: str,
    prefix: str,
    catalogue: Catalogue,
) -> list[SupportPlan]:
    """Each mark is the prefix and the support. ``plate`` is for the marks that have no entry."""
    marks = {support: f"{prefix}{support}" for support in supports}
    entries = entries_of(project).order_by().annotate(stored_case=F("current__case"))
    existing = {
        entry.mark_digest: entry
        for batch in in_batches([mark_digest(mark) for mark in marks.values()])
        for entry in entries.filter(mark_digest__in=batch)
    }
    plans = []
    for support, mark in marks.items():
        entry = existing.get(mark_digest(mark))
        base = as_plate(read_case(entry.stored_case if entry else plate.as_json() | {"mark": mark}))
        if base:
            new = with_reactions(base, loads, support=support, file_name=file_name)
            if entry:
                new = _keeping_marks(base, new, support, category_of(base, catalogue))
            plans.append(SupportPlan(support, mark, entry, old=base if entry else None, new=new))
        else:
            plans.append(SupportPlan(support, mark, entry, old=None, new=None))
    return plans


def _keeping_marks(old: PlateCase, new: PlateCase, support: str, category: str) -> PlateCase:
    """A revised load keeps its namesake's sustained share, and is an earthquake if either of the two is."""
    before = {load.name.removeprefix(f"Support {support}: "): load for load in old.loads or ()}
    loads = []
    for load in new.loads or ():
        if namesake := before.get(load.name):
            is_newly_ticked = load.seismic and not is_earthquake(namesake, category)
            loads.append(load._replace(seismic=is_newly_ticked or namesake.seismic, sustained=namesake.sustained))
        else:
            loads.append(load)
    return new.changed(loads=tuple(loads)) if loads else new


def new_result(plan: SupportPlan, catalogue: Catalogue) -> Result | None:
    """Under the revised loads. None where saving would change nothing."""
    return check(plan.new, catalogue) if plan.new and plan.changes_anything else None


def refuse_used_marks(plans: Sequence[SupportPlan]) -> None:
    if used := [quoted(plan.mark) for plan in plans if plan.entry]:
        raise RefusedError(
            f"The project already has {some(used, 8)}. Change the marks, or tick that their loads be updated."
        )


def save_supports(
    *,
    user: User,
    project: Project,
    plans: Sequence[SupportPlan],
    drawing_reference: str | None = None,
    reason: str | None = None,
) -> Saved:
    """All are saved or none. An entry that has changed since it was planned refuses them all."""
    rows, comment = rows_to_save(plans, drawing_reference)
    saved = save_entries(user=user, project=project, rows=rows, comment=comment, reason=reason)
    return replace(saved, unchanged=saved.unchanged + len(plans) - len(rows))


def rows_to_save(plans: Sequence[SupportPlan], drawing_reference: str | None) -> tuple[list[EntryRow], str]:
    """With the comment for their history."""
    rows = []
    comment = ""
    for plan in plans:
        if plan.new is None or not plan.changes_anything:
            continue
        if plan.entry:
            rows.append(EntryRow(plan.new, version=plan.entry.version))
        else:
            rows.append(
                EntryRow(plan.new, location=f"Support {plan.support}", drawing_reference=drawing_reference, version=0)
            )
        if plan.new.load_sources:
            comment = f"Loads from {describe_load_source(plan.new.load_sources[0])}."
    return rows, comment

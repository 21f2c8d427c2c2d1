"""Where a hole may go without asking, for the installer's card and the drilling template."""

from collections.abc import Callable
from dataclasses import dataclass

from calculator.documents.services.call_outs import SCAN
from calculator.documents.services.mark_details import Detail
from calculator.engine import CLEAR_OF_OLD_HOLE, exact, listed
from calculator.models import Revision
from calculator.register.services.kept_products import newer_version, with_retired
from calculator.register.services.site_figures import zones_of
from calculator.register.services.standing import Later, later_demands, superseded_by
from catalogue.sheet import Catalogue

_SCAN_AND_MOVE = (
    "Scan for reinforcing bars, tendons and services before drilling, and cut none without the engineer's approval."
)


@dataclass(frozen=True, slots=True)
class DrillZones:
    tolerance: list[int] | int = 0
    """mm, by anchor or for any one."""
    remarks: tuple[str, ...] = ()
    proviso: str = ""
    hole_diameter: float = 0

    def radius(self, index: int) -> int:
        return self.tolerance[index] if isinstance(self.tolerance, list) else self.tolerance

    @property
    def widest(self) -> int:
        return max(self.tolerance) if isinstance(self.tolerance, list) else self.tolerance

    @property
    def scan(self) -> str:
        return _SCAN_AND_MOVE if self.widest else SCAN

    @property
    def allowance(self) -> str:
        """Empty where no hole may move."""
        if not self.widest:
            return ""
        by_anchor = self.tolerance if isinstance(self.tolerance, list) else [self.tolerance]
        distances = f"up to {self.widest} mm"
        if len(set(by_anchor)) > 1:
            parts = []
            for radius in sorted(set(by_anchor), reverse=True):
                numbers = [str(number) for number, each in enumerate(by_anchor, start=1) if each == radius]
                how_far = f"up to {radius} mm" if radius else "not at all"
                parts.append(f"anchor {listed(numbers)} {how_far}")
            distances = "; ".join(parts)
        return f"Only one anchor of a fixing may move, with its centre inside its dashed circle: {distances}."

    @property
    def sentences(self) -> list[str]:
        if not self.widest:
            return list(self.remarks)
        clear = exact(CLEAR_OF_OLD_HOLE * self.hole_diameter)
        return [
            self.allowance,
            *filter(None, [self.proviso, *self.remarks]),
            "Fill an abandoned hole with adhesive.",
            f"Refer to the engineer a new hole within two hole diameters ({clear} mm) of it, centre to centre, "
            "and any move where the fixing already differs from this card.",
        ]


def drill_zones(
    revision: Revision, detail: Detail, catalogue: Catalogue, before_search: Callable[[], object] = lambda: None
) -> DrillZones:
    """None is given out where something has been learnt since that could make it too wide."""
    if detail.design.standing.fault or superseded_by(revision):
        return DrillZones()
    entry = revision.entry
    kept = revision.report["firm_product"]
    if newer_version(kept, with_retired(kept, catalogue)):
        return DrillZones(remarks=("No hole may move, as the product's data has changed since this revision.",))
    if entry.revision_number > revision.number:
        later = Later(entry.revision_number, entry.current_revision.case)
        if any(later_demands(revision.case, later)):
            return DrillZones(remarks=(f"No hole may move until revision {later.number} is issued.",))
    found = zones_of(revision, catalogue, before_search)
    if found is None:
        return DrillZones(
            remarks=("How far a hole may move takes long to find, so it follows some minutes after issue.",)
        )
    zones = DrillZones(
        found["card_tolerance"], tuple(found["remarks"]), found["proviso"], detail.design.fixing["hole_diameter"]
    )
    if zones.widest:
        return zones
    return DrillZones(remarks=(found["why_none"] or "The design has no room for a hole to move.",))

"""Which anchors a mark has on site, as far as its issues and variations show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from calculator.models import Project, ProofTest, Revision, Variation
from calculator.register.services.local_time import date_in

_ANCHOR = ("product", "size", "steel", "depth")


@dataclass(frozen=True, slots=True)
class BuiltAnchors:
    project: Project
    issues: Sequence[Revision]
    """The latest first."""
    variations: Sequence[Variation]

    def other_anchor(self, test: ProofTest) -> str:
        """Why the test is not of the anchor that is now issued, if it is not."""
        changed_in = self._changed_in()
        if changed_in is None:
            return ""
        number, day = changed_in
        if test.revision_number < number or test.date < day:
            return f"it was before revision {number} changed the anchor"
        return ""

    def does_without(self, variation_id: int | None) -> bool:
        """Whether that variation, or the one that has replaced it, still moves or leaves out all that it did."""
        first = next((each for each in self.variations if each.pk == variation_id), None)
        latest = first
        while latest is not None and latest.ending == Variation.Ending.REPLACED:
            latest = next((each for each in self.variations if each.replaces_id == latest.pk and each.issued_at), None)
        if first is None or latest is None or latest.ending:
            return False
        return bool(changed_anchors(first)) and changed_anchors(first) <= changed_anchors(latest)

    def _changed_in(self) -> tuple[int, date] | None:
        """The number and date of the last issue whose anchor differs from that of the one before."""
        for later, earlier in pairwise(self.issues):
            now, before = later.result["fixing"], earlier.result["fixing"]
            if any(now[key] != before[key] for key in _ANCHOR):
                return later.number, date_in(self.project, later.issued_at)
        return None


def changed_anchors(variation: Variation) -> set[int]:
    differences = variation.differences
    return {*(move["anchor"] for move in differences.get("moves", ())), *differences.get("left_out", ())}


def rearranged(variations: Iterable[Variation]) -> list[Variation]:
    """Those that stand, and that move or leave out an anchor."""
    return [each for each in variations if not each.ending and changed_anchors(each)]

"""What the register says of site work: failed proof tests, and variations that need attention."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.db.models import Count, F, Q, QuerySet

from calculator.engine import PASS
from calculator.models import Project, ProofTest, State, Variation


@dataclass(slots=True)
class SiteFlags:
    failed_tests: int = 0
    variations: int = 0
    """Not counting those that were replaced or withdrawn. The rest are among them."""
    open_variations: int = 0
    failing_variations: int = 0
    outdated_variations: int = 0
    """The revision that they vary has been revised."""


def failed_tests(project: Project) -> QuerySet[ProofTest]:
    """Those that no correction has replaced."""
    return ProofTest.objects.filter(entry__project=project, outcome=ProofTest.Outcome.FAIL, correction=None)


def failures_by_entry(project: Project) -> Counter[int]:
    return Counter(failed_tests(project).values_list("entry_id", flat=True))


def site_flags(project: Project) -> dict[int, SiteFlags]:
    """By the id of each live entry that has any. A project with no site work takes no query."""
    flags: defaultdict[int, SiteFlags] = defaultdict(SiteFlags)
    if not project.has_site_work:
        return {}
    variations = Variation.objects.filter(entry__project=project, entry__deleted_at=None, ending="")
    counts = variations.values("entry_id").annotate(
        variations=Count("pk"),
        open_variations=Count("pk", filter=~Q(state=State.ISSUED)),
        failing_variations=Count("pk", filter=~Q(verdict=PASS)),
        outdated_variations=Count("pk", filter=Q(revision_number__lt=F("entry__revision_number"))),
    )
    for counted in map(dict, counts):
        entry_id = counted.pop("entry_id")
        flags[entry_id] = SiteFlags(**counted)
    for entry_id in failed_tests(project).filter(entry__deleted_at=None).values_list("entry_id", flat=True):
        flags[entry_id].failed_tests += 1
    return dict(flags)

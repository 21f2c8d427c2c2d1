"""How many of a mark's anchors are to be tested, and to what load. The schedule, card and close-out all ask here."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q

from calculator import engine
from calculator.engine import (
    DEFAULT_REGIME,
    HOLD,
    MAX_LOSS,
    REGIMES,
    Json,
    ProofBasis,
    Report,
    counted,
    exact,
    listed,
    shortened,
)
from calculator.models import Project, ProofPlan, ProofTest, Revision, Variation
from calculator.register.services.site_figures import proof_basis_of
from calculator.register.services.site_flags import failures_by_entry
from calculator.site_work.services.access import LARGE_COLUMNS
from calculator.site_work.services.locations import is_within, plain_name
from catalogue.sheet import Catalogue

_MAX_LOCATIONS_NAMED = 4


@dataclass(frozen=True, kw_only=True)
class Requirement:
    regime: str
    """A key of ``REGIMES``."""
    is_waived: bool
    reason: str
    load: float | None
    """kN. None where there is no default and the engineer has typed none."""
    ceiling: float | None
    """The most that every anchor which may be tested can take."""
    is_at_ceiling: bool
    circumstances: str
    """Such as the spacing of posts that the load follows from. The drawings may allow a wider one."""
    hold: int
    anchors: int
    planned: int
    """The sample before any failure."""
    count: int
    failures: int
    weaker_anchors: list[int]
    """Of each fixing, those that the load would overload."""
    varied: list[Variation]
    """The variations that stand."""
    working: list[str]

    @property
    def weaker_locations(self) -> list[Variation]:
        """Those whose anchors must not be tested to the load, or are not known to hold it."""
        return [each for each in self.varied if self.load and (each.proof_ceiling or 0) < self.load]

    def ceiling_at(self, location: str) -> float | None:
        """For an anchor, which a variation may have weakened."""
        anchor = plain_name(location)
        ceilings = [ceiling for fixing, ceiling in self._varied_ceilings if is_within(anchor, fixing)]
        return min(filter(None, [self.ceiling, *ceilings]), default=None)

    @cached_property
    def _varied_ceilings(self) -> list[tuple[str, float | None]]:
        return [(plain_name(each.location), each.proof_ceiling) for each in self.varied]

    @property
    def has_tests(self) -> bool:
        return self.count > 0

    @property
    def sentence(self) -> str:
        """For the schedule, the card and the form."""
        if not self.has_tests:
            return "Proof tests are waived."
        if self.load is None:
            return "The proof load is not set: ask the engineer."
        words = [
            f"Proof test {self.count:,} of the {counted(self.anchors, 'anchor')} to {exact(self.load)} kN, once cured. "
            f"Hold for {self.hold} s, losing at most {MAX_LOSS:.0%}."
        ]
        if self.failures:
            words.append(f"That is the sample after {counted(self.failures, 'failure')}.")
        if self.circumstances:
            words.append(f"The load is enough only {self.circumstances} or closer.")
        if self.is_at_ceiling:
            words.append("That load is the ceiling: do not exceed it.")
        if self.weaker_anchors:
            numbers = listed(map(str, self.weaker_anchors))
            words.append(f"Do not test anchor {numbers} of a fixing to it.")
            if self.failures > 1:
                words.append("Ask the engineer for a load that every anchor can take.")
        if weaker := [shortened(each.location, 40) for each in self.weaker_locations]:
            named = weaker[:_MAX_LOCATIONS_NAMED]
            if len(weaker) > len(named):
                named.append(f"{len(weaker) - len(named):,} more on the test form")
            words.append(f"Do not test to it at these varied locations: {'; '.join(named)}.")
        return " ".join(words)


class Requirements:
    """Of one project's entries. A project with no site work takes no query."""

    def __init__(self, project: Project, catalogue: Catalogue, *, only_entry_id: int | None = None) -> None:
        self._catalogue = catalogue
        self._regime = project.proof_regime
        self._plans: dict[int, ProofPlan] = {}
        self._failures: dict[int, int] = {}
        self._tested: set[int] = set()
        self._varied: defaultdict[int, list[Variation]] = defaultdict(list)
        if project.has_site_work:
            wanted = Q(entry__project=project) if only_entry_id is None else Q(entry_id=only_entry_id)
            self._plans = {plan.entry_id: plan for plan in ProofPlan.objects.filter(wanted)}
            self._failures = failures_by_entry(project)
            tests = ProofTest.objects.filter(wanted)
            self._tested = set(tests.values_list("entry_id", flat=True).distinct())
            standing = Variation.objects.filter(wanted, ending="").order_by("number")
            for variation in standing.defer("result", *LARGE_COLUMNS):
                self._varied[variation.entry_id].append(variation)

    def of(self, entry_id: int, number: int, *, case: Json, report: Report, anchors: int) -> Requirement | None:
        """For one revision. None where no tests are asked for, but an entry that has results stays under test."""
        plan = self._plans.get(entry_id) or ProofPlan()
        is_own = any((plan.regime, plan.service_tension, plan.load, plan.count, plan.hold))
        if not (self._regime or is_own or entry_id in self._tested):
            return None
        regime = plan.regime if plan.regime in REGIMES else self._regime or DEFAULT_REGIME
        kept = report["firm_product"]
        basis = proof_basis_of(entry_id, number, case=case, firm_product=kept, catalogue=self._catalogue)
        failures = self._failures.get(entry_id, 0)
        return _requirement(plan, regime, basis, anchors=anchors, failures=failures, varied=self._varied[entry_id])

    def of_revision(self, revision: Revision) -> Requirement | None:
        anchors = revision.details["quantity"]
        return self.of(revision.entry_id, revision.number, case=revision.case, report=revision.report, anchors=anchors)


def requirement_of(revision: Revision, catalogue: Catalogue) -> Requirement | None:
    return Requirements(revision.entry.project, catalogue, only_entry_id=revision.entry_id).of_revision(revision)


def _requirement(
    plan: ProofPlan, regime: str, basis: ProofBasis | None, *, anchors: int, failures: int, varied: list[Variation]
) -> Requirement:
    is_waived = plan.regime == ProofPlan.WAIVED
    found = engine.ProofLoad(None, False, ["The design does not pass with today's program, so it has no proof load."])
    if basis:
        found = engine.proof_load(basis, REGIMES[regime], service_tension=plan.service_tension, typed=plan.load)
    planned = 0 if is_waived else engine.sample_size(anchors, REGIMES[regime], typed=plan.count)
    count = engine.sample_size(anchors, REGIMES[regime], failures=failures, typed=plan.count) if failures else planned
    left_out = sum(len(each.differences.get("left_out", ())) for each in varied if each.issued_at)
    count = min(count, max(anchors - left_out, 1))
    return Requirement(
        varied=varied,
        regime=regime,
        is_waived=is_waived,
        reason=plan.reason,
        load=found.load,
        ceiling=basis and engine.least_ceiling(basis, found.load or 0),
        is_at_ceiling=found.is_at_ceiling,
        circumstances=basis["circumstances"] if basis and not (plan.load or plan.service_tension) else "",
        hold=plan.hold or HOLD,
        anchors=anchors,
        planned=planned,
        count=count,
        failures=failures,
        weaker_anchors=engine.weaker_anchors(basis, found.load) if basis and found.load else [],
        working=[*found.working, *_sample_working(plan, regime, anchors, failures, count)] if count else [],
    )


def _sample_working(plan: ProofPlan, regime: str, anchors: int, failures: int, count: int) -> list[str]:
    share = exact(float(100 * REGIMES[regime].share))
    default = engine.sample_size(anchors, REGIMES[regime])
    lines = [f"Sample: {share}% of {anchors:,}, rounded up, and at least 3 where there are that many: {default:,}."]
    if plan.count:
        lines.append(f"The engineer set the sample, at {plan.count:,}.")
    if failures == 1:
        lines.append(f"After one failure: twice the share, and at least 6 where there are that many: {count:,} in all.")
    elif failures:
        lines.append(f"After {failures:,} failures: every anchor that was installed.")
    return lines

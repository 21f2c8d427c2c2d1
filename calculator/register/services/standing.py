"""Whether a stored pass can still be relied on, given today's check and the entry's later revisions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from django.db.models import Q
from django.utils.text import Truncator

from calculator import engine
from calculator.engine import FAIL, NO_LOAD, PASS, REFUSED, Json, Report, Result, kind_of, listed, ratio
from calculator.models import Revision, State
from calculator.register.services.checks import check_values
from calculator.register.services.kept_products import as_used, newer_version, with_retired
from catalogue.sheet import Catalogue

_ANCHOR = ("product", "size", "steel", "finish", "depth")

STANDING_KEYS = ("max_spacing", "verdict", "shown_verdict", "is_developed", "cautions", "firm_product")
"""All that ``standing_of`` reads of a report."""


@dataclass(frozen=True, slots=True)
class Later:
    """A later revision of the same entry."""

    number: int
    case: Json


@dataclass(frozen=True, slots=True)
class Standing:
    fault: str = ""
    """Why the design must not be installed."""
    remark: str = ""
    """That a later revision does not pass, for a reason that leaves this one sound."""
    new_cautions: tuple[str, ...] = ()
    """Those of today's check that the stored result lacks."""
    engine_warnings: tuple[str, ...] = ()
    """Today's cautions that undermine a pass, such as a load that is named for an earthquake."""

    @property
    def warning(self) -> str:
        return f"Do not install. {self.fault}" if self.fault else self.remark


def standing_of(*, number: int, case: Json, report: Report, later: Sequence[Later], catalogue: Catalogue) -> Standing:
    """For the revision with this number, case and stored report. Only a pass has anything to lose."""
    if report["verdict"] != PASS:
        return Standing()
    kept = report["firm_product"]
    catalogue = with_retired(kept, catalogue)
    newer = newer_version(kept, catalogue)
    used = as_used(kept, catalogue)
    # What is built may be anything that the drawing note allows.
    drawn, at_most = kind_of(case).as_drawn(case, report)
    subject = f"Revision {number}{at_most}"
    today = check_values(case, used)
    for result in (today, check_values(drawn, used)) if at_most else (today,):
        if shortfall := _shortfall(result, report, "when checked with today's program and catalogue"):
            return Standing(fault=f"{subject} {shortfall}")
    with_newer = f"with version {newer} of its product"
    if newer and (shortfall := _shortfall(check_values(drawn, catalogue), report, with_newer)):
        return Standing(fault=f"{subject} {shortfall}")
    versions = (used, catalogue) if newer else (used,)
    remark = ""
    for revision in later:
        for (circumstances, trial), version in product(later_demands(drawn, revision), versions):
            if shortfall := _shortfall(check_values(trial, version), report, circumstances, unless_unfinished=True):
                return Standing(fault=f"{subject} {shortfall}")
        verdict = check_values(revision.case, catalogue).verdict
        if verdict == PASS:
            continue
        with_this_anchor = check_values(_with(revision.case, case, _ANCHOR), catalogue)
        circumstances = f"in the layout of revision {revision.number}"
        if shortfall := _shortfall(with_this_anchor, report, circumstances, unless_unfinished=True):
            return Standing(fault=f"The anchor of revision {number} {shortfall}")
        outcome = "fails" if verdict == FAIL else "is refused"
        remark = f"Revision {revision.number} {outcome}, but does not show that revision {number} is wrong."
    if report["shown_verdict"] == NO_LOAD:
        return Standing(fault=f"No load: revision {number} was checked against none, so it is not a pass.")
    summary = engine.summary(today)
    return Standing(
        remark=remark,
        new_cautions=tuple(text for text in summary["cautions"] if text not in report["cautions"]),
        engine_warnings=tuple(warning["text"] for warning in summary["warnings"]),
    )


def revision_standing(revision: Revision, catalogue: Catalogue) -> Standing:
    """Against the entry's current revision, and against its latest issue if that is another."""
    latest = Q(number=revision.entry.revision_number) | Q(number=superseded_by(revision))
    later = revision.entry.revisions.filter(latest, number__gt=revision.number).order_by("-number")
    cases = [Later(number, case) for number, case in later.values_list("number", "case")]
    return standing_of(
        number=revision.number, case=revision.case, report=revision.report, later=cases, catalogue=catalogue
    )


def superseded_by(revision: Revision) -> int | None:
    """The number of the latest issue, if it is later than this revision."""
    later_issues = revision.entry.revisions.filter(state=State.ISSUED, number__gt=revision.number)
    return later_issues.order_by("-number").values_list("number", flat=True).first()


def later_demands(case: Json, later: Later) -> Iterator[tuple[str, Json]]:
    """The design under the later loads, then in the later concrete too, and then at the later edges too.

    They are added in turn, as the later revision may have met its greater loads with better concrete or a farther edge.
    """
    kind = kind_of(case)
    if kind is not kind_of(later.case):
        return
    demands, sharing = _with_loads_shared(case, kind.with_choices(later.case, case))
    trial = case
    changed = []
    for name, keys in kind.demands.items():
        previous = trial
        trial = _with(trial, demands, keys)
        if trial != previous:
            changed.append(name)
            yield f"with the {listed(changed, 'and')} of revision {later.number}{sharing}", trial


def _with_loads_shared(case: Json, later_case: Json) -> tuple[Json, str]:
    """Loads per anchor are compared by their total, where the later revision has another number of anchors."""
    kind = kind_of(case)
    if not kind.loads_per_anchor:
        return later_case, ""
    # A number of anchors that cannot be read is taken as unchanged. Taking it as 1 would spread the load thinner.
    unreadable = [problem.field for problem in engine.read_case(later_case).problems]
    later_count = kind.anchor_count(_with(later_case, case, unreadable))
    count = kind.anchor_count(case)
    if later_count == count:
        return later_case, ""
    loads = {name: later_case.get(name) for name in kind.loads_per_anchor}
    shared = {name: load * later_count / count for name, load in loads.items() if isinstance(load, int | float)}
    return later_case | shared, ", taking the load on that whole row"


def _with(case: Json, other: Json, keys: Sequence[str]) -> Json:
    """The case with these keys as the other has them, or left out if it leaves them out."""
    kept = {key: value for key, value in case.items() if key not in keys}
    return kept | {key: other[key] for key in keys if key in other}


def _shortfall(result: Result, stored: Report, circumstances: str, *, unless_unfinished: bool = False) -> str:
    """The rest of a sentence on how the result is worse than the stored pass, or nothing."""
    if result.verdict == REFUSED:
        # A value that is missing or unreadable in a draft says nothing of the anchor.
        is_unfinished = result.case.problems or all(problem.missing for problem in result.problems)
        if unless_unfinished and is_unfinished:
            return ""
        return f"is refused {circumstances}. {Truncator(result.problems[0].message).chars(200)}"
    if result.verdict == FAIL:
        return f"fails {circumstances} (utilisation {ratio(result.peak_utilisation or 0)})."
    if stored["is_developed"] and not result.is_developed:
        return f"does not develop its bar {circumstances}."
    return ""

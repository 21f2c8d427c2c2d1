"""Whether a variation can still be relied on, given today's check and what has become of its design."""

from dataclasses import dataclass

from calculator import engine
from calculator.engine import PASS, Json, ratio
from calculator.models import Variation
from calculator.register.services.checks import check_values
from calculator.register.services.kept_products import as_used, newer_version, with_retired
from calculator.register.services.standing import Later, later_demands
from calculator.site_work.services.differences import stored_differences
from catalogue.sheet import Catalogue


@dataclass(frozen=True, slots=True)
class VariationStanding:
    flag: str = ""
    """That the revision which it varies has been revised."""
    is_superseded: bool = False
    """A later revision is issued."""
    fault: str = ""
    """Why a pass must not be relied on."""


def variation_standing(variation: Variation, catalogue: Catalogue) -> VariationStanding:
    if variation.ending:
        return VariationStanding()
    entry = variation.entry
    varied = variation.revision_number
    is_superseded = entry.issued_number != varied
    flag = ""
    if is_superseded:
        flag = f"It was checked against revision {varied}, and revision {entry.issued_number} has since been issued."
    elif entry.revision_number > varied:
        flag = f"It was checked against revision {varied}, and revision {entry.revision_number} is under way."
    return VariationStanding(flag, is_superseded, _fault(variation, catalogue) if variation.verdict == PASS else "")


def _fault(variation: Variation, catalogue: Catalogue) -> str:
    revision = variation.revision
    kept = revision.report["firm_product"]
    latest = with_retired(kept, catalogue)
    used = as_used(kept, latest)
    trials: list[tuple[str, Json, Catalogue]] = [("with today's program and catalogue", revision.case, used)]
    if newer := newer_version(kept, latest):
        trials.append((f"with version {newer} of its product", revision.case, latest))
    entry = variation.entry
    later = entry.revisions.filter(number__in=[entry.revision_number, entry.issued_number], number__gt=revision.number)
    for number, case in later.order_by("-number").values_list("number", "case"):
        trials += [(words, trial, used) for words, trial in later_demands(revision.case, Later(number, case))]
    differences = stored_differences(variation.differences)
    for circumstances, case, version in trials:
        designed = check_values(case, version)
        # A value that is missing or unreadable in a draft says nothing of the anchor.
        if designed.case.problems or (designed.problems and all(problem.missing for problem in designed.problems)):
            continue
        result = engine.check_as_built(designed, differences, version).result
        if result.peak_utilisation is None:
            return f"It is refused {circumstances}. {result.problems[0].message}"
        if result.verdict != PASS:
            return f"It fails {circumstances} (utilisation {ratio(result.peak_utilisation)})."
    return ""

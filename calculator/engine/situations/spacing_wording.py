"""What a report says of the greatest spacing."""

from math import floor

from calculator.engine.core.case import Case
from calculator.engine.core.checking import check
from calculator.engine.core.display import exact
from calculator.engine.core.lines import Json
from calculator.engine.core.report import ReportedSpacing
from calculator.engine.core.result import PASS
from calculator.engine.row.wording import edges_note
from calculator.engine.situations.case import RowSituationCase, with_values
from calculator.engine.situations.check import SituationResult, with_defaults
from calculator.engine.situations.spacing import STEP, greatest_spacing

CONTINUOUS_RAIL = 1.25
"""The most that a continuous rail puts on a post, over that of simple spans."""


def specification(result: SituationResult, direct: str | None) -> str | None:
    spacing = result.case.described_by.spacing
    if not (direct and spacing and result.spacings):
        return direct
    return f"{direct} {spacing.subject} at {_at_most(result, result.spacings.greatest)}."


def _at_most(result: SituationResult, greatest: float) -> str:
    centres = f"{exact(greatest)} mm maximum centres"
    if isinstance(result.case, RowSituationCase):
        return centres
    continuous = floor(greatest / CONTINUOUS_RAIL / STEP) * STEP
    return f"{centres} ({continuous} mm where the rail is continuous over them)"


def layout_note(result: SituationResult, direct: str) -> str:
    spacing = result.case.described_by.spacing
    found = result.spacings
    if spacing is None or found is None:
        return direct
    most = _at_most(result, found.greatest)
    no_closer = f"no closer than {exact(found.least)} mm"
    if isinstance(result.case, RowSituationCase):
        # The continuity factor and the group both turn on the number of anchors.
        fixing = result.direct.fixing
        return (
            f"{edges_note(fixing)} {fixing.anchors} anchors to each length of angle, evenly spaced at {most} "
            f"and {no_closer}: refer any other number to the engineer."
        )
    least = f", and {no_closer}" if found.least > spacing.least else ""
    return f"{direct} Posts at {most}{least}."


def reported_spacing(result: SituationResult) -> ReportedSpacing | None:
    spacing = result.case.described_by.spacing
    if spacing is None or result.is_as_built or not result.direct.peak_utilisation:
        return None
    found = result.spacings
    if found is None:
        return ReportedSpacing(greatest=None, least=None, text="No closer spacing passes.")
    lead = "may be at up to" if result.direct.verdict == PASS else "would pass at up to"
    text = f"{spacing.subject} {lead} {exact(found.greatest)} mm centres"
    text += ", the widest that is tried." if found.is_capped else "."
    sentences = [text, spacing.proviso, *_further_warnings(result, spacing.at(result.case, found.greatest))]
    return ReportedSpacing(greatest=found.greatest, least=found.least, text=" ".join(sentences))


def _further_warnings(result: SituationResult, at_greatest: Case) -> list[str]:
    """A row by its data sheet may pass by the standard as it is designed, but not at the greatest spacing."""
    if not isinstance(at_greatest, RowSituationCase):
        return []
    known = {warning.code for warning in result.case.kind.warnings(result)}
    there = at_greatest.kind.warnings(check(at_greatest, result.catalogue))
    return [f"At that spacing: {warning.text}" for warning in there if warning.code not in known]


def spacing_table(result: SituationResult) -> Json | None:
    """The greatest spacing under each of a situation's first presets, with all else as it is."""
    case = result.case
    situation = case.described_by
    spacing = situation.spacing
    if spacing is None or result.is_as_built or not situation.presets or result.direct.fixing is None:
        return None
    presets = situation.presets[0]
    values = with_defaults(situation, case.situation)
    rows = []
    for preset in presets.choices.values():
        is_own = all(values[key] == value for key, value in preset.values.items())
        if is_own and result.spacings:
            greatest: float | None = result.spacings.greatest
        else:
            greatest = greatest_spacing(with_values(case, **preset.values), spacing, result.catalogue)
            # A table has no room for the caution that posts so close share their concrete.
            if greatest and situation.cautions({**values, "spacing": greatest}, result.direct):
                greatest = None
        loads = [situation.fields[key].show(value) for key, value in preset.values.items()]
        rows.append({"label": preset.label, "loads": loads, "greatest": greatest, "is_own": is_own})
    keys = next(iter(presets.choices.values())).values
    return {
        "title": presets.title,
        "source": presets.source,
        "headings": [situation.fields[key].label for key in keys],
        "rows": rows,
    }

"""A report: all that pages and documents show of a check, as JSON. A revision stores it for ever.

Readers take what they need from its keys, and never work it out again. To add a key, raise ``REPORT_VERSION`` and
have each kind's ``upgrade`` supply it for older reports. No key is ever removed or given another meaning.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import NotRequired, TypedDict

from calculator.engine.core.display import figures, ratio
from calculator.engine.core.fields import BY_DEVELOPMENT, BY_LOWER, BY_SHEET, BY_STANDARD
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import Mode, Step

REPORT_VERSION = 2
"""Reports of release 0.1.0 have no version, and count as 1."""

NO_LOAD = "no_load"
"""What people are told of a pass that compared nothing with the capacities. Its JSON verdict stays ``pass``."""

NO_ASSESSMENT = "none is named in the data sheet"
METHOD_WORDS = {
    BY_SHEET: "data sheet, by its tables",
    BY_STANDARD: "standard, by EN 1992-4 (AS 5216)",
    BY_LOWER: "lower of the two, the data sheet's tables and EN 1992-4 (AS 5216)",
    BY_DEVELOPMENT: "development length, by public summaries of AS 3600 and AS 5216",
}


class Basis(TypedDict):
    """For page one, in words. It claims no more than the data sheet, or the firm's product data, does."""

    assessment: str
    standards: list[str]
    """Those that the data sheet says the product is designed to. A firm's product data names none."""
    method: str


class Bar(TypedDict):
    label: str
    value: float | None
    """None in a refusal."""
    limit: float
    fails: bool
    comparison: str
    """Such as ``0.82 ≤ 1.0``."""
    detail: str


class ModeCheck(TypedDict):
    """A line of page one's table: one mode, under the load case that uses it most."""

    mode: str
    label: str
    demand: float | None
    capacity: float | None
    """Either is None where it was not worked. A combined check's are its sum and that sum's limit."""
    unit: str
    utilisation: float
    """The demand over the capacity."""
    load: str
    """Empty for a kind that has no load cases."""


class Checkpoint(TypedDict):
    outcome: str
    """A shown verdict, or empty for a step that only finds a capacity."""
    text: str


class ReportedStep(TypedDict):
    number: int
    shown_number: int
    """Its count from 1, where a method leaves out some of the six."""
    title: str
    checkpoint: Checkpoint


class ReportedMode(TypedDict):
    name: str
    label: str
    short_label: str


class Headline(TypedDict):
    """What stands beside the verdict."""

    share: float
    """The governing mode's own share of its limit. Where it fails alone, a combination may be larger."""
    combined: Bar | None
    """The combined check, if it is the most used and its limit is not 1."""


class Limit(TypedDict):
    """One line of the interaction diagram, with the load that comes nearest to it.

    With n and v the shares of the two capacities, a load passes if each is at most 1, and either n + v is at most
    ``max_sum`` or the sum of their ``power``s is at most 1.
    """

    label: str
    tension_capacity: float
    shear_capacity: float
    max_sum: float | None
    power: float | None
    tension: float
    shear: float


class Interaction(TypedDict):
    tension_axis: str
    shear_axis: str
    description: str
    limits: list[Limit]


class Notes(TypedDict):
    """The sentences of the note for the drawings, each by name."""

    specification: str
    holes: str
    layout: str
    member: str
    concrete: str
    conditions: list[str]
    """What else the capacities assume of the fixture and the steel."""
    torque: str
    """Empty for a bar."""
    substitution: str


class ReportedSpacing(TypedDict):
    """Every spacing from the least to the greatest passes. Both are None if none was found."""

    greatest: float | None
    least: float | None
    text: str


class ReportedSituation(TypedDict):
    type: str
    title: str
    inputs: list[Json]
    values: Json
    """Those that could be read, by key and with their defaults, for a sketch."""
    working: list[Json]
    """The derivation of the loads, in sections of step 0."""
    statements: list[str]
    """For page one."""
    spacing: ReportedSpacing | None
    spacing_table: Json | None
    """The greatest spacing under each preset."""


class ReportedAsBuilt(TypedDict):
    differences: list[str]
    """From the design, each as a sentence."""
    assumptions: list[str]
    """How they were put to the check."""
    proof_ceiling: float | None
    """kN. The most that any of these anchors may be tested to. None unless it passes."""


class Findings(TypedDict):
    """What a report concludes from its numbers."""

    report_version: int
    shown_verdict: str
    modes: list[ReportedMode]
    """In the method's order, which PostgreSQL does not keep in an object."""
    bars: list[Bar]
    checks: list[ModeCheck]
    """Of each mode that applies. Empty in a refusal."""
    steps: list[ReportedStep]
    headline: Headline | None
    """None where no load was compared with a capacity."""
    answer: str
    """For a method that answers a question of its own, such as a development length, that answer in a sentence."""
    is_developed: bool
    """Whether it shows a bar to reach its yield force."""
    verdict_note: str
    """Stands beside the verdict where there is no headline."""
    assumption: str
    """What the whole check rests on, to be said beside the verdict."""
    interaction: Interaction | None
    drawing: str
    """The name of the drawing that shows it, or empty for none."""


class Report(Findings):
    kind: str
    mark: str | None
    product: str | None
    verdict: str
    problems: list[Json]
    peak_utilisation: float | None
    governing: Json | None
    governing_label: str
    safeguards: list[str]
    cautions: list[str]
    warnings: list[Json]
    specification: str | None
    drawing_note: list[str] | None
    notes: Notes | None
    corrections: list[str]
    """What a reader must be told of a sheet from an earlier release, whose own words allow too much."""
    inputs: list[Json]
    unused: dict[str, str]
    working: list[Json]
    safeguard_notes: list[Json]
    not_checked: list[str]
    product_title: str
    maker: str
    firm_product: Json | None
    """For a firm's own product, its JSON as ``data``, and its ``version``."""
    product_values: list[Json]
    """The ``label`` and ``text`` of each value that the check took from a firm's product."""
    earthquake: str
    """For page one: the category and whether the holes are filled, or that it is not designed for earthquake."""
    seismic_category: str
    """That in force: ``none``, ``C1`` or ``C2``."""
    basis: Basis | None
    """None if the product is not known."""
    document: str
    countries: list[str]
    limits: list[str]
    errata: list[Json]
    fixing: Json | None
    parts: Json | None

    # Of a kind that has capacities per anchor.
    capacities: NotRequired[Json | None]
    utilisation: NotRequired[Json | None]
    development_length: NotRequired[float | None]

    # Of a kind that derives its loads.
    situation: NotRequired[ReportedSituation]
    derived: NotRequired[Json | None]
    max_spacing: NotRequired[float | None]

    # Of one location as it was built.
    as_built: NotRequired[ReportedAsBuilt]

    # Of a kind that has load cases.
    loads: NotRequired[list[Json]]
    applied_loads: NotRequired[list[Json]]
    working_by_mode: NotRequired[list[Json]]
    """For the sheet, where ``working`` will not do: each mode under the load case that uses it most."""
    unfactored_loads: NotRequired[list[Json]]
    """Only where the case gives any."""
    picture: NotRequired[Json | None]
    has_section: NotRequired[bool]
    """Whether a plate was given its section. Without one it is taken as rigid."""
    conditions: NotRequired[list[str]]
    beyond_standard: NotRequired[list[str]]


def bar(label: str, value: float | None = None, *, limit: float = 1, detail: str = "", is_loaded: bool = True) -> Bar:
    fails = value is not None and value > limit
    if not is_loaded:
        comparison = "no load"
    elif value is None:
        comparison = ""
    else:
        comparison = f"{ratio(value)} {'>' if fails else '≤'} {limit:.1f}"
    return Bar(label=label, value=value, limit=limit, fails=fails, comparison=comparison, detail=detail)


def mode_check(
    mode: Mode, used: float, *, demand: float | None, capacity: float | None, unit: str = "", load: str = ""
) -> ModeCheck:
    return ModeCheck(
        mode=mode.name, label=mode.label, demand=demand, capacity=capacity, unit=unit, utilisation=used, load=load
    )


def judged(*bars: Bar) -> Checkpoint:
    sentences = []
    for each in bars:
        detail = f" ({each['detail']})" if each["detail"] else ""
        sentences.append(f"{each['label']} {each['comparison']}{detail}.")
    return Checkpoint(outcome="fail" if any(each["fails"] for each in bars) else "pass", text=" ".join(sentences))


NOT_COVERED = Checkpoint(outcome="refused", text="The data does not cover this case.")
NOTHING_TO_COMPARE = Checkpoint(outcome=NO_LOAD, text="There is no load to compare with the capacities.")
NO_LOAD_NOTE = "Nothing is compared with the capacities."


def within_limits(fixing: Json) -> Checkpoint:
    """The first checkpoint."""
    text = f"{fixing['size']} at a depth of {figures(fixing['depth'])} mm meets the data sheet's limits."
    return Checkpoint(outcome="", text=text)


def all_bars(verdict: str, bars: Iterable[Bar]) -> Checkpoint:
    """The last checkpoint."""
    return Checkpoint(outcome=verdict, text="; ".join(f"{each['label']} {each['comparison']}" for each in bars) + ".")


def reported_steps(steps: Iterable[Step], checkpoint_of: Callable[[int], Checkpoint]) -> list[ReportedStep]:
    return [
        ReportedStep(number=step.number, shown_number=count, title=step.title, checkpoint=checkpoint_of(step.number))
        for count, step in enumerate(steps, start=1)
    ]


def reported_modes(modes: Mapping[str, Mode]) -> list[ReportedMode]:
    return [
        ReportedMode(name=mode.name, label=mode.label, short_label=mode.short_label or mode.label[:5])
        for mode in modes.values()
    ]


def note_sentences(notes: Notes) -> list[str]:
    opening = [notes["specification"], notes["holes"], notes["layout"], notes["member"], notes["concrete"]]
    return [
        sentence for sentence in (*opening, *notes["conditions"], notes["torque"], notes["substitution"]) if sentence
    ]

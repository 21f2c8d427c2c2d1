"""The jobs that a new design can start from, each with a layout that passes. Every figure is only a start."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from calculator.designing.editors.plate_section import named_section
from calculator.designing.editors.plate_starts import STARTS
from calculator.designing.editors.row import STARTER_BARS
from calculator.designing.wizard.design import Design
from calculator.engine import BY_DEVELOPMENT, KINDS, Json, Kind, SituationKind, methods_allowed
from catalogue.sheet import Sheet

Typed = Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Variant:
    """One way to fix the job."""

    title: str
    marks: Typed
    """The inputs that make a design this variant."""
    layout: Typed


@dataclass(frozen=True, slots=True, kw_only=True)
class Job:
    title: str
    description: str
    values: Typed
    variants: Mapping[str, Variant] = field(default_factory=dict)
    """The first is the one that it starts as."""
    by_country: Mapping[str, Typed] = field(default_factory=dict)
    suits: Callable[[Sheet], bool] = lambda sheet: sheet.kind == "stud"
    """Whether it may start with this product."""
    not_from_project: tuple[str, ...] = ()
    """The project's defaults that are for another kind of fixing."""

    def start(self, country: str) -> dict[str, str]:
        first = next(iter(self.variants.values()), Variant("", {}, {}))
        return {**_CONCRETE, **self.values, **self.by_country.get(country, {}), **first.marks, **first.layout}

    def variant_of(self, typed: Typed) -> Variant | None:
        return next((each for each in self.variants.values() if each.marks.items() <= typed.items()), None)


def _texts(**values: object) -> dict[str, str]:
    return {name: str(value) for name, value in values.items()}


def _plate(size: tuple[int, int, int], spacing: tuple[int, int], section: str) -> dict[str, str]:
    plate = _texts(plate_width=size[0], plate_length=size[1], plate_thickness=size[2], column_weld=6)
    anchors = _texts(pattern="2x2", pattern_x=spacing[0], pattern_y=spacing[1], edges_from="anchor")
    return plate | anchors | named_section(section)


_CONCRETE = _texts(concrete_strength=32, cracked="true")
_STATIC = ("seismic_category", "filled_holes")

JOBS: Mapping[str, Job] = {
    "barrier": Job(
        title="Balustrade post",
        description="From the occupancy, the height and the post spacing. Gives the greatest spacing.",
        values=_texts(
            kind="barrier",
            size="M12",
            barrier_height=1000,
            barrier_spacing=1200,
            barrier_line_load=0.75,
            barrier_point_load=0.6,
            barrier_infill_pressure=1,
        ),
        variants={
            "top": Variant(
                "On top of a slab",
                {"barrier_mounting": "top"},
                _plate((170, 200, 16), (110, 140), "65 × 65 SHS")
                | _texts(depth=110, member_thickness=200, anchor_to_bottom=100),
            ),
            "face": Variant(
                "On a slab's edge or a wall",
                {"barrier_mounting": "face"},
                _plate((220, 190, 16), (160, 130), "65 × 65 SHS")
                | _texts(depth=150, member_thickness=1000, anchor_to_bottom=85, anchor_to_top=85, barrier_offset=60),
            ),
        },
    ),
    "ledger": Job(
        title="Ledger angle",
        description="From the dead and live load on each metre. Gives the greatest spacing of the anchors.",
        values=_texts(kind="ledger", size="M16", depth=125, member_thickness=200, fixture_thickness=10)
        | _texts(anchors=6, spacing=400, ledger_permanent=4, ledger_imposed=4, ledger_eccentricity=50, ledger_heel=100),
        suits=lambda sheet: sheet.kind == "stud" and "standard" in methods_allowed(sheet),
        not_from_project=_STATIC,
    ),
    "plant": Job(
        title="Plant in an earthquake",
        description="From the weight, the footprint and the site. Finds the worst direction.",
        values=_texts(size="M12", depth=110, member_thickness=200, seismic_category="C1")
        | _texts(plant_weight=5, plant_height=700, plant_feet_layout=4, plant_feet_x=1500, plant_feet_y=900),
        by_country={
            "AU": _texts(plant_code="AS 1170.4", plant_kpz=0.11, plant_soil="C")
            | _texts(plant_level=12000, plant_building_height=12000),
            "NZ": _texts(plant_code="NZS 4219", plant_z=0.4, plant_above_ground="true", size="M16", depth=125),
        },
        variants={
            "row": Variant(
                "Anchors through each foot", {"kind": "plant"}, _texts(plant_prying=2, fixture_thickness=10)
            ),
            "plate": Variant(
                "A base plate under each leg",
                {"kind": "plant_base"},
                _plate((200, 200, 16), (130, 130), "65 × 65 SHS") | _texts(plant_prying=1),
            ),
        },
        suits=lambda sheet: sheet.kind == "stud" and bool(sheet.seismic),
    ),
    STARTER_BARS: Job(
        title="Starter bars",
        description="The depth that develops a bar, what a lesser depth holds, and the least cover.",
        values=_texts(kind="row", job=STARTER_BARS, method=BY_DEVELOPMENT, bond_strength=3.2, size="N16", cracked="")
        | _texts(anchors=10, spacing=200, edge=100, member_thickness=1000),
        suits=lambda sheet: BY_DEVELOPMENT in methods_allowed(sheet),
        not_from_project=(*_STATIC, "member_thickness", "finish", "cracked", "sustained"),
    ),
    "column": Job(
        title="Column base",
        description="A section on a base plate, under your load cases or an analysis's reactions.",
        values=STARTS["column"].with_static_loads() | _texts(kind="plate", size="M20", depth=170),
    ),
}


def job_of(typed: Typed) -> Job | None:
    """The one whose variants a design can choose between."""
    kind = typed.get("kind", "")
    for job in JOBS.values():
        if job.variants and kind in (
            job.values.get("kind"),
            *(each.marks.get("kind") for each in job.variants.values()),
        ):
            return job
    return None


def variants_shown(design: Design) -> list[Json]:
    job = job_of(design.typed)
    if job is None or not design.is_at_job:
        return []
    chosen = job.variant_of(design.typed)
    return [{"name": name, "title": each.title, "is_chosen": each is chosen} for name, each in job.variants.items()]


def kinds_to_choose(design: Design) -> list[Kind]:
    """A design that has its own loads may change its kind. A job is chosen once, under New design."""
    if design.editor.job_title:
        return []
    return [kind for kind in KINDS.values() if not isinstance(kind, SituationKind)]


def as_variant(typed: Typed, job: Job, variant: Variant) -> dict[str, str]:
    """The changes that make a design this variant. What the engineer typed stays, and only a start's figures go."""
    old = job.variant_of(typed)
    started = old.layout if old else {}
    untouched = [name for name in {**started, **variant.layout} if typed.get(name, "") == started.get(name, "")]
    return {name: variant.layout.get(name, "") for name in untouched} | dict(variant.marks)

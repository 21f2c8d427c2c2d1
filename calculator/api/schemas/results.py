"""The shapes of the engine's answers. An answer is sent as the engine made it, and tests hold it to these."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from calculator.engine import KINDS, PLATE, Json

Verdict = Literal["pass", "fail", "refused"]


def _list_each_kinds_modes(schema: Json) -> None:
    schema["description"] = " ".join(f"For a {kind.name}: {', '.join(kind.modes)}." for kind in KINDS.values())


def _list_plate_modes(schema: Json) -> None:
    schema["description"] = f"By mode: {', '.join(PLATE.modes)}."


class Problem(BaseModel):
    field: str
    message: str


class Warning(BaseModel):
    code: str = Field(description="`earthquake`, `spacing` or `standard`.")
    label: str
    text: str


class Capacities(BaseModel):
    """Design capacities in kN per anchor, with null for a mode that does not apply."""

    bond: float | None
    cone: float | None
    splitting: float | None = Field(None, description="By the methods `standard` and `lower` only.")
    concrete_tension: float
    steel_tension: float
    tension: float
    edge_shear: float | None
    pryout: float | None
    steel_shear: float | None
    shear: float | None


class Utilisation(BaseModel):
    tension: float
    shear: float
    combined: float = Field(description="Their sum. Its limit is 1.2 or 1.0, by product and seismic category.")
    steel_combined: float | None = Field(None, description="By the methods `standard` and `lower` only.")


class Governing(BaseModel):
    mode: str = Field(json_schema_extra=_list_each_kinds_modes)
    load: str | None = Field(None, description="For a plate, the load case's name.")


class WorkingSection(BaseModel):
    step: int
    title: str
    lines: list[dict[str, Any]] = Field(description="Each has symbol, title, value, unit, source and kind.")


class DerivedLoad(BaseModel):
    """In kN and kNm, at the plate's centre."""

    name: str
    N: float
    Vx: float
    Vy: float
    Mx: float
    My: float
    T: float


class DerivedForPlate(BaseModel):
    loads: list[DerivedLoad]


class DerivedForRow(BaseModel):
    """In kN per anchor."""

    tension: float
    shear: float


class Site(BaseModel):
    tolerance: list[int] | int = Field(description="How far one hole may move, in mm: by anchor for a plate.")
    card_tolerance: int = Field(0, description="Only for a row whose card allows less, as a move shifts its load.")
    proof_load: float | None = Field(description="In kN, by the default regime. Null with no design tension.")


class _Result(BaseModel):
    model_config = ConfigDict(extra="allow")

    mark: str | None
    product: str | None = Field(description="The slug.")
    verdict: Verdict = Field(description="`refused`: a value is bad, or the data does not cover the case.")
    problems: list[Problem] = Field(description="Why it was refused.")
    governing: Governing | None
    peak_utilisation: float | None = Field(description="The largest share of any limit. Above 1 fails.")
    safeguards: list[str] = Field(description="The names of those that took something off.")
    cautions: list[str]
    warnings: list[Warning] = Field([], description="Those of the cautions that undermine a pass.")
    specification: str | None = Field(description="For a pass only.")
    max_spacing: float | None = Field(None, description="For a barrier or a ledger, the greatest that passes, in mm.")
    site: Site | None = Field(None, description="With `site=true`, for a pass only.")
    working: list[WorkingSection] = Field([], description="With `working=true`, as is all else that a sheet shows.")


class RowResult(_Result):
    capacities: Capacities | None
    utilisation: Utilisation | None
    derived: DerivedForRow | None = Field(None, description="The loads that a situation gives.")
    development_length: float | None = Field(None, description="In mm, for the development length method only.")
    developed: bool | None = Field(None, description="Whether the depth reaches the development length.")
    least_cover: float | None = Field(None, description="mm. Only for a bar whose method is development.")


class AnchorForce(BaseModel):
    """In kN."""

    tension: float
    shear: float


class LoadResult(BaseModel):
    name: str
    combination: dict[str, str | float | bool] = Field(
        {}, description="For a combination of `unfactored_loads` only: N to T, `seismic` and `sustained`, as derived."
    )
    anchor_forces: list[AnchorForce] = Field(description="In the order of the case's positions.")
    rigid_tensions: list[float] = Field(
        [], description="With a `column` only, when `anchor_forces` include prying: those under a rigid plate, in kN."
    )
    utilisation: dict[str, float | None] = Field(json_schema_extra=_list_plate_modes)


class PlateResult(_Result):
    loads: list[LoadResult]
    derived: DerivedForPlate | None = Field(None, description="The loads that a situation gives.")


class Option(BaseModel):
    product: str
    size: str
    steel: str
    depth: float = Field(description="The least that passes, in mm.")
    utilisation: dict[str, float | None] = Field(description="For a plate, each mode's largest in any load case.")
    peak_utilisation: float
    governing: Governing
    drilled_ml: float = Field(description="The volume of one hole.")
    adhesive_ml: float | None = Field(description="For one hole, or null where capsules are used.")
    capsules: list[str] = Field(description="Part numbers, for one hole.")
    stud: str | None = Field(description="The part number, if a listed stud is long enough.")
    cautions: list[str]
    lacks: list[str] = Field(description="What the case asked for and this anchor has not, such as galvanising.")


class Exclusion(BaseModel):
    product: str
    reason: str


class Refit(BaseModel):
    text: str
    changes: dict[str, Any] = Field(description="The case's `plate` or `column`, as it would have to be.")
    option: Option = Field(description="The smallest anchor that then passes.")


class Selection(BaseModel):
    mark: str | None
    options: list[Option] = Field(description="Smallest drilled volume first.")
    excluded: list[Exclusion] = Field(description="Why each other product is out.")
    problems: list[Problem] = Field(description="What is wrong with the case itself.")
    cautions: list[str] = Field(description="Those that hold for every option.")
    refits: list[Refit] = Field(
        description="Each thicker plate or larger weld that lets a smaller anchor pass than any option."
    )


Result = RowResult | PlateResult

"""The shapes of variations, proof tests and the close-out, and of the bodies that make them."""

import datetime as dt
from typing import Any, Literal

from ninja import Schema
from pydantic import BaseModel, ConfigDict, Field

from calculator import models
from calculator.api.schemas.records import State
from calculator.api.schemas.results import Verdict
from calculator.engine import Json

_DIFFERENCES = (
    "In mm, looking at the drilled face. Any of: `moves`, a list of `anchor` (from 1), `x` and `y`; `left_out`, a list "
    "of anchors; `depth`; `edges`, by side, from the nearest anchor as built; `spacing`, of a barrier or a ledger."
)
_VERSION = "Counts its changes. Give the one that you read."
_REGIME = "`1.5` or `1.25`, the factor on the service tension; `waived`; or empty, to follow the project."


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class NewVariation(_Body):
    location: str
    differences: dict[str, Any] = Field(description=_DIFFERENCES)
    site_reference: str = ""
    instruction: str = ""
    revision_number: int | None = Field(None, description="If given, it must be that of the latest issue.")
    replaces: int | None = Field(None, description="The id of an issued variation that this is to replace.")


class VariationChange(_Body):
    """What is left out stays as it is. Differences are replaced whole."""

    version: int = Field(description=_VERSION)
    location: str | None = None
    differences: dict[str, Any] | None = Field(None, description=_DIFFERENCES)
    site_reference: str | None = None
    instruction: str | None = None
    revision_number: int | None = Field(None, description="To move it to a later issue, that issue's number.")


class Withdrawal(_Body):
    version: int = Field(description=_VERSION)
    reason: str


class PlanChange(_Body):
    """It replaces the whole plan. What is left out follows the project and the design."""

    version: int = Field(description=_VERSION)
    regime: str = Field("", description=_REGIME)
    service_tension: float | None = Field(None, description="kN.")
    load: float | None = Field(None, description="kN.")
    count: int | None = None
    hold: int | None = Field(None, description="Seconds.")
    reason: str = ""


class NewTest(_Body):
    location: str = Field(description="Of one anchor. A retest has the same.")
    load: float = Field(description="kN.")
    hold: float | None = Field(None, description="Seconds. A pass needs it.")
    outcome: Literal["pass", "fail"]
    tester: str
    gauge: str = ""
    batch: str = ""
    date: str = Field(description="Such as 2026-03-14.")
    final_load: float | None = Field(None, description="kN, after the hold.")
    remarks: str = ""


class Correction(_Body):
    reason: str
    test: NewTest | None = Field(description="The whole record as it should be, or null to void it.")


class NewFinding(_Body):
    text: str
    test_id: int | None = Field(None, description="Left out, the finding is the review of the design.")
    failures: int | None = Field(None, description="For a review, the number of failures that you read.")
    variation_id: int | None = Field(None, description="One that does without the failed anchor, in place of a retest.")


BODIES = (NewVariation, VariationChange, Withdrawal, PlanChange, NewTest, Correction, NewFinding)


class Variation(Schema):
    id: int
    entry_id: int
    number: int
    revision_number: int = Field(description="Of the issue that it varies.")
    replaces_id: int | None
    version: int = Field(description=_VERSION)
    state: State
    ending: Literal["", "replaced", "withdrawn"]
    location: str
    site_reference: str
    instruction: str
    differences: dict[str, Any] = Field(description=_DIFFERENCES)
    summary: str
    photo_name: str
    verdict: Verdict
    peak_utilisation: float | None
    warning_labels: list[str]
    is_design_revised: bool = Field(description="Its entry has a later revision than the one that it varies.")
    designer: str
    checker: str | None
    designed_at: dt.datetime
    checked_at: dt.datetime | None
    issued_at: dt.datetime | None

    @staticmethod
    def resolve_warning_labels(variation: models.Variation) -> list[str]:
        return variation.warning_labels.splitlines()

    @staticmethod
    def resolve_is_design_revised(variation: models.Variation) -> bool:
        return variation.entry.revision_number > variation.revision_number

    @staticmethod
    def resolve_designer(variation: models.Variation) -> str:
        return variation.designer.name

    @staticmethod
    def resolve_checker(variation: models.Variation) -> str | None:
        return variation.checker.name if variation.checker else None


class VariationInFull(Variation):
    result: Json


class Plan(Schema):
    version: int = Field(description=_VERSION)
    regime: str = Field(description=_REGIME)
    service_tension: float | None
    load: float | None
    count: int | None
    hold: int | None
    reason: str


class Requirement(Schema):
    regime: str
    is_waived: bool
    load: float | None = Field(description="kN. Null where there is no default, and none was typed.")
    ceiling: float | None
    is_at_ceiling: bool
    hold: int
    anchors: int
    planned: int = Field(description="The sample before any failure.")
    count: int = Field(description="The sample now.")
    failures: int
    weaker_anchors: list[int] = Field(description="Of each fixing, those that must not be tested to the load.")
    sentence: str
    working: list[str]


class Testing(Schema):
    requirement: Requirement | None = Field(description="Null where no tests are asked for.")
    tested: int = Field(description="Anchors that failed, or that passed at the full load and hold.")
    outstanding: int
    open_items: list[str]


class PlanAndTesting(Testing):
    plan: Plan = Field(description="What the engineer has set.")


class ProofTest(Schema):
    id: int
    entry_id: int
    revision_number: int
    location: str
    load: float
    hold: float
    final_load: float | None
    outcome: Literal["pass", "fail", "void"]
    tester: str
    gauge: str
    batch: str
    date: dt.date
    remarks: str
    corrects_id: int | None = Field(description="The record that this one takes the place of.")
    corrected_by_id: int | None = Field(description="The record that took this one's place.")
    reason: str
    source: str
    recorded_by: str
    recorded_at: dt.datetime

    @staticmethod
    def resolve_corrected_by_id(test: models.ProofTest) -> int | None:
        return test.correction.pk if hasattr(test, "correction") else None

    @staticmethod
    def resolve_recorded_by(test: models.ProofTest) -> str:
        return test.recorded_by.name


class Finding(Schema):
    id: int
    test_id: int | None
    text: str
    variation_id: int | None
    user: str
    at: dt.datetime

    @staticmethod
    def resolve_user(finding: models.Finding) -> str:
        return finding.user.name


class ClosedMark(Schema):
    entry_id: int
    mark: str
    is_deleted: bool
    issued_number: int | None
    variations: list[Variation]
    testing: Testing
    open_items: list[str]


class CloseOut(Schema):
    totals: dict[str, int]
    marks: list[ClosedMark]

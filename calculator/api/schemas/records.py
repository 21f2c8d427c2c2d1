"""The shapes of projects, entries and revisions, and of the bodies that change them."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Schema
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, GetPydanticSchema
from pydantic_core import PydanticKnownError

from calculator import models
from calculator.api.schemas.results import Verdict
from calculator.details import all_details
from calculator.engine import KINDS, Json, listed
from calculator.register.services.design_basis import BASIS_FIELDS
from calculator.register.services.projects import DEFAULT_FIELDS

State = Literal["draft", "submitted", "checked", "issued"]


def _registered(name: str) -> str:
    if name not in KINDS:
        raise PydanticKnownError("literal_error", {"expected": listed(map(repr, KINDS))})
    return name


KindName = Annotated[
    str,
    AfterValidator(_registered),
    GetPydanticSchema(get_pydantic_json_schema=lambda schema, handler: {"type": "string", "enum": list(KINDS)}),
]
"""Like a ``Literal`` of the kinds' names, but it looks in the registry each time."""

_DEFAULTS = f"What the wizard starts a new entry with. Any of: {', '.join(DEFAULT_FIELDS)}."
_BASIS = f"The design basis, which is replaced whole. Any of: {', '.join(BASIS_FIELDS)}."
_REGIME = "Of proof tests: `1.5` or `1.25`, the factor on the service tension, or empty for none."
_VERSION = "Counts the entry's changes. Give the one that you read to change or delete it."
_QUANTITY = "Anchors in all. By default, those of one row or plate."
_ORIENTATION = "floor, wall or overhead. Empty if it is not stated."
_NOTES = "The engineer's notes, which are printed on the sheet."


class Error(BaseModel):
    detail: str = Field(description="What went wrong, in a sentence.")
    field: str = Field("", description="Present when one input is at fault.")
    version: int = Field(0, description="Present in an edit conflict: the entry's version now.")


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class _ProjectBody(_Body):
    number: str = ""
    client: str = ""
    site: str = ""
    country: str = Field("AU", description="AU or NZ.")
    defaults: dict[str, Any] = Field({}, description=_DEFAULTS)
    basis: dict[str, Any] = Field({}, description=_BASIS)
    proof_regime: str = Field("", description=_REGIME)


class NewProject(_ProjectBody):
    name: str


class ProjectChange(_ProjectBody):
    """What is left out stays as it is."""

    name: str = ""
    archived: bool = False


class _EntryBody(_Body):
    mark: str | None = Field(None, description="It may be given here or in the case.")
    location: str | None = None
    drawing_reference: str | None = None
    quantity: int | None = Field(None, description=_QUANTITY)
    orientation: str | None = Field(None, description=_ORIENTATION)
    notes: str | None = Field(None, description=_NOTES)


class NewEntry(_EntryBody):
    case: Json


class EntryChange(_EntryBody):
    """What is left out stays as it is. A case replaces the whole of the stored one."""

    version: int = Field(description=_VERSION)
    case: Json | None = None
    reason: str | None = Field(
        None,
        description="For the revision that this starts or changes. In revision 1 it goes in the history.",
    )


class Project(Schema):
    id: int
    number: str
    name: str
    client: str
    site: str
    country: str
    defaults: dict[str, Any] = Field(description=_DEFAULTS)
    basis: dict[str, Any] = Field(description=_BASIS)
    proof_regime: str = Field(description=_REGIME)
    archived: bool
    created_at: datetime


class Attachment(Schema):
    digest: str = Field(description="SHA-256 of the file, which names it in a route.")
    name: str
    extension: Literal["pdf", "png", "jpg"]
    size: int = Field(description="In bytes.")
    pages: int
    in_pack: bool


class Entry(Schema):
    id: int
    project_id: int
    version: int = Field(description=_VERSION)
    mark: str
    location: str
    drawing_reference: str
    quantity: int = Field(description=_QUANTITY)
    orientation: str = Field(description=_ORIENTATION)
    notes: str = Field(description=_NOTES)
    attachments: list[Attachment]
    kind: KindName
    revision_number: int
    state: State
    issued_number: int | None = Field(description="The number of its last issued revision, if it has one.")
    verdict: Verdict
    no_load: bool = Field(description="The verdict is a pass, but no load was checked. It cannot be issued.")
    warning_labels: list[str] = Field(description="Of the cautions that undermine a pass, such as an earthquake load.")
    peak_utilisation: float | None
    product_title: str
    anchor: str = Field(description="Size, steel and depth, in words.")
    governing_label: str
    updated_at: datetime

    @staticmethod
    def resolve_warning_labels(entry: models.Entry) -> list[str]:
        return entry.warning_labels.splitlines()


class EntryInFull(Entry):
    case: Json
    result: Json

    @staticmethod
    def resolve_case(entry: models.Entry) -> Any:
        return entry.current_revision.case

    @staticmethod
    def resolve_result(entry: models.Entry) -> Any:
        return entry.current_revision.result


class Revision(Schema):
    number: int
    state: State
    details: dict[str, Any] = Field(description="The entry's mark, location and other details then.")
    reason: str = Field(description="Why it was started. It may be empty.")
    attachments: list[Attachment]
    designer: str
    checker: str | None
    designed_at: datetime
    checked_at: datetime | None
    issued_at: datetime | None
    program_version: str
    catalogue_version: str

    @staticmethod
    def resolve_details(revision: models.Revision) -> dict[str, Any]:
        return all_details(revision.details)

    @staticmethod
    def resolve_designer(revision: models.Revision) -> str:
        return revision.designer.name

    @staticmethod
    def resolve_checker(revision: models.Revision) -> str | None:
        return revision.checker.name if revision.checker else None


class RevisionInFull(Revision):
    case: Json
    result: Json
    tolerance: list[int] | int | None = Field(description="How far one hole may move, in mm, as its card says.")

    @staticmethod
    def resolve_tolerance(revision: models.Revision) -> Any:
        zones = revision.site_figures.zones if hasattr(revision, "site_figures") else None
        return zones and zones["card_tolerance"]

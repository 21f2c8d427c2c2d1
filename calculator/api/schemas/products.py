"""The shapes of the catalogue."""

from typing import Any, Literal

from pydantic import BaseModel, Field


class Size(BaseModel):
    """Lengths are in mm."""

    name: str
    diameter: float
    hole: float
    depths: list[float] = Field(description="The installation table's depths. The first is the default.")
    torque: float | None = Field(description="In Nm.")
    fixture_hole: float | None


class Product(BaseModel):
    slug: str = Field(description="What a case gives as its product.")
    title: str
    maker: str
    firm_version: int | None = Field(description="The version of a firm's own product. Null for a shipped one.")
    family: str = Field(description="The design method.")
    kind: Literal["stud", "bar"]
    summary: str
    document: str = Field(description="The data sheet.")
    countries: list[str] = Field(description="Where it is sold. Empty if the data sheet does not say.")
    seismic: str | None
    base_plates: bool = Field(description="Whether the base plate method covers it.")
    concrete_states: list[str]
    holes: list[str]
    temperatures: list[float] = Field(description="The top of each service range, in °C.")
    steels: list[str]
    sizes: list[Size]
    limits: list[str]


class TableRow(BaseModel):
    label: str
    printed: list[str] = Field(description="As on the data sheet, misprints included.")
    values: list[float | None] = Field(description="With the errata applied. Null where a cell is not one number.")


class Table(BaseModel):
    key: str
    number: str
    title: str
    notes: list[str]
    corner: str = Field(description="The heading of the rows' labels.")
    columns: list[str]
    rows: list[TableRow]


class Erratum(BaseModel):
    where: str
    cell: str
    printed: str
    used: str
    evidence: str


class Part(BaseModel):
    number: str
    kind: str
    description: str


class SignOff(BaseModel):
    entered_by: str
    checked_by: str | None = Field(description="Null until it is checked. Until then no design with it is issued.")
    confirmed_alone: bool = Field(description="Whether a sole practitioner confirmed their own entry.")


class ProductInFull(Product):
    assessment: dict[str, Any] | None = Field(description="A firm's own product, as the JSON that adds one.")
    sign_off: SignOff | None = Field(None, description="Of this version of a firm's own product.")
    tables: list[Table]
    errata: list[Erratum]
    parts: list[Part]

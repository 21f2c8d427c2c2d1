"""Reactions are for a base plate's load cases. This is the one place that asks whether a case has such loads."""

from calculator.engine import (
    PLATE,
    UNFACTORED,
    Case,
    Json,
    Load,
    PlateCase,
    category_in_force,
    find_product,
    load_sources_in_words,
    loads_from,
    moved_to_origin,
)
from calculator.files.reactions import PlateLoads
from catalogue.sheet import Catalogue, Sheet

SOURCES_FIELD = "load_sources"


def as_plate(case: Case) -> PlateCase | None:
    """Not one whose loads follow from a situation."""
    return case if isinstance(case, PlateCase) and case.kind.load_cases_key else None


def category_of(plate: PlateCase, catalogue: Catalogue) -> str:
    sheet = find_product(catalogue, plate.product, plate.size)
    return category_in_force(plate, sheet if isinstance(sheet, Sheet) else None)


def on_plate(plate: PlateCase, reactions: list[Json]) -> list[Json]:
    """A support's loads act at the section's centre, and a case holds them at the plate's."""
    if plate.column is None or not any(plate.column.centre):
        return reactions
    return [moved_to_origin(Load(**load), plate.column.centre).as_json() for load in reactions]


def has_doubtful_centre(plate: PlateCase) -> bool:
    """Its section is placed off centre, but cannot be read yet."""
    column = dict(plate.unread).get("column")
    return isinstance(column, dict) and any(column.get(axis) not in (None, "", "0", 0) for axis in "xy")


def with_reactions(plate: PlateCase, loads: PlateLoads, *, support: str, file_name: str) -> PlateCase:
    """The support's reactions take the place of any loads that the plate has."""
    cases = on_plate(plate, loads.by_support[support])
    sources = [loads.source(file_name, [support], cases)] if cases else None
    return plate.changed(**{"loads": None, UNFACTORED: None, loads.key: cases, **loads.psi}, load_sources=sources)


def sources_json(case: Case) -> Json:
    """The key that a result's JSON gains if the case names files that its loads came from."""
    plate = as_plate(case)
    if plate is None or not plate.load_sources:
        return {}
    return {SOURCES_FIELD: [source.as_json() for source in plate.load_sources if loads_from(source, plate)]}


def sources_statement(case: Case) -> str:
    """Where the loads came from, or nothing if the case names no file."""
    plate = as_plate(case)
    return load_sources_in_words(plate) if plate and plate.load_sources else ""


def source_files(text: str) -> list[str]:
    """The names of the files in the text of ``SOURCES_FIELD``."""
    sources = PlateCase.from_json(PLATE.from_flat({SOURCES_FIELD: text})).load_sources
    return [source.file for source in sources or ()]

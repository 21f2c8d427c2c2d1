"""Where the typed loads act. The case holds them at the plate's centre, and engineers have them at the section's."""

from collections.abc import Mapping

from calculator.designing.editors.plate_numbers import Point, read_part, read_value
from calculator.designing.editors.plate_section import CENTRE, RIGID, shown_choice
from calculator.engine import UNFACTORED, Field, Json, Load, exact, moved_to, quoted, to_flat

AT_SECTION = "section"
LOADS_AT = Field(
    "loads_at",
    "These loads act at",
    "An analysis gives them at the section's centre. Choosing here changes no number that you typed.",
    kind="choice",
    choices={AT_SECTION: "The section's centre", "": "The plate's centre"},
)
_ORIGIN = (0.0, 0.0)
_LOAD_INPUTS = ("loads", UNFACTORED, "load_sources")


def section_centre(typed: Mapping[str, str]) -> Point:
    return read_value(typed, "column_x") or 0.0, read_value(typed, "column_y") or 0.0


def load_point(typed: Mapping[str, str]) -> Point:
    """Loads at the section's centre stay there if the section is set aside to take the plate as rigid."""
    return section_centre(typed) if typed.get("loads_at") == AT_SECTION else _ORIGIN


def unreadable_load_point(typed: Mapping[str, str]) -> str:
    """Why it is not known where the loads act, if it is not."""
    if typed.get("loads_at", "") not in LOADS_AT.choices:
        return "Load cases: choose where they act, at the section's centre or the plate's."
    is_unreadable = any(typed.get(name, "").strip() and read_value(typed, name) is None for name in CENTRE)
    if is_unreadable and typed.get("loads_at") == AT_SECTION and typed.get("section") == RIGID:
        return "Load cases: they act at the section's centre, whose x and y must be numbers."
    return ""


def restated(typed: Mapping[str, str], point: Point) -> dict[str, str]:
    """The changes that state the same loads at a point which is this far from where they are stated now."""
    if point == _ORIGIN:
        return {}
    case = read_part(typed, *_LOAD_INPUTS)
    if not case.given_loads:
        return {}
    moved = [moved_to(load, point) for load in case.given_loads]
    lists = {
        "loads": [load.as_json() for load in moved if not load.action],
        UNFACTORED: [load.as_json() for load in moved if load.action],
    }
    values = {name: loads for name, loads in lists.items() if loads}
    if case.load_sources:
        # They are still the loads that were read from the file, so its cautions must stay with them.
        renamed = {old.fingerprint: new.fingerprint for old, new in zip(case.given_loads, moved, strict=True)}
        values["load_sources"] = [
            source._replace(fingerprints=tuple(renamed.get(each, each) for each in source.fingerprints)).as_json()
            for source in case.load_sources
        ]
    return to_flat(values)


def loads_at_origin(typed: Mapping[str, str]) -> dict[str, str]:
    x, y = load_point(typed)
    return restated(typed, (-x, -y))


def with_loads_kept(typed: Mapping[str, str], changes: Mapping[str, str]) -> dict[str, str]:
    """Changes to a case's loads or its section's place, for the point at which the loads are typed."""
    if "loads_at" in changes or not changes.keys() & {*_LOAD_INPUTS, *CENTRE}:
        return dict(changes)
    at_origin = loads_at_origin(typed) | dict(changes)
    after = {**typed, **at_origin}
    return at_origin | restated(after, load_point(after))


def show_load_point(typed: Mapping[str, str], states: dict[str, Json]) -> None:
    """There is a choice to make only if the section is off centre."""
    is_rigid = shown_choice(typed) == RIGID
    is_faulty = bool(unreadable_load_point(typed))
    has_choice = (load_point(typed) if is_rigid else section_centre(typed)) != _ORIGIN
    states["loads_at"] |= {"value": typed.get("loads_at", ""), "hidden": not (has_choice or is_faulty)}
    if is_rigid and (has_choice or is_faulty):
        for name in CENTRE:
            states[name]["hidden"] = False


def load_point_note(typed: Mapping[str, str], load: Load | None) -> Json:
    """Says where the loads act, and gives one of them (as the case holds it) at both centres."""
    centre = load_point(typed) if shown_choice(typed) == RIGID else section_centre(typed)
    if centre == _ORIGIN:
        return {}
    note: Json = {
        "x": exact(centre[0]),
        "y": exact(centre[1]),
        "at_section": typed.get("loads_at") == AT_SECTION,
    }
    if load:
        note |= {"name": quoted(load.name), "at_plate": _moments(load), "at_centre": _moments(moved_to(load, centre))}
    return note


def _moments(load: Load) -> str:
    return ", ".join(f"{key} {exact(round(getattr(load, key), 3))}" for key in ("Mx", "My", "T")).replace("-", "−")

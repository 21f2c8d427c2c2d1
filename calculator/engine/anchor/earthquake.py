"""What a sheet says of earthquakes, for any kind of design."""

from calculator.engine.core.fixing import Fixing

NOT_DESIGNED = "Not designed for earthquake."
NOT_CHECKED_IN_EARTHQUAKE = ("Ductility and overstrength", "Anchors in a plastic hinge region")
CONDITIONS = (
    "The earthquake actions must be elastic, or come from capacity design.",
    "The anchors must be outside any plastic hinge region.",
    "Displacement under earthquake load is not checked.",
)


def earthquake_sentence(fixing: Fixing | None) -> str:
    if fixing is None or not fixing.for_earthquake:
        return NOT_DESIGNED
    designed = f"Designed for earthquake, category {fixing.seismic_category}"
    if fixing.sheet.rules.get("standard") == "aci":
        return f"{designed} (on ACI 318 data)."
    return f"{designed}, with filled holes." if fixing.filled_holes else f"{designed}, not relying on filled holes."


def earthquake_conditions(fixing: Fixing) -> list[str]:
    return list(CONDITIONS) if fixing.for_earthquake else []


def earthquake_notes(fixing: Fixing) -> list[str]:
    """For the drawings."""
    if not fixing.for_earthquake:
        return []
    designed = f"Designed for earthquake, category {fixing.seismic_category}"
    if fixing.filled_holes:
        return [f"{designed}, with filled holes: fill the gap between each anchor and the fixture."]
    return [f"{designed}."]

"""What a plate's sheet says of its section."""

from calculator.engine.core.display import exact, figures, plural
from calculator.engine.plate.geometry import SAME
from calculator.engine.plate.inputs.fields import DEFAULT_WELD_CATEGORY
from calculator.engine.plate.inputs.moved_loads import moved_to
from calculator.engine.plate.inputs.values import Column, Load, Plate
from calculator.engine.plate.layout import anchors_in_words
from calculator.engine.plate.section.flexible_plate import FlexiblePlate

NEAR_RIM = 1.5
"""Anchor diameters."""
UNEVEN_LEVERS = 1.3
"""Above this ratio of the longest lever to the shortest, a finite-element plate loads the nearest anchors more."""

_SHAPES = {
    "box": "box or flat section",
    "round": "round section",
    "i": "I-section with its web along y",
    "h": "I-section with its web along x",
}


def section_in_words(column: Column) -> str:
    """Such as ``100 × 150 mm box or flat section``."""
    size = f"Ø{exact(column.width)}" if column.shape == "round" else " × ".join(map(exact, column.size))
    return f"{size} mm {_SHAPES[column.shape]}"


def weld_in_words(column: Column) -> str:
    """Such as ``6 mm SP fillet weld all round``. Empty if it has none."""
    if column.weld is None:
        return ""
    return f"{exact(column.weld)} mm {column.weld_category or DEFAULT_WELD_CATEGORY} fillet weld all round"


def assumption(column: Column, load: Load) -> str:
    """For page one, with the load case that governs."""
    sentences = ["The plate is checked as flexible, with prying."]
    if column.weld is None:
        sentences.append("Its weld is not checked.")
    if any(column.centre):
        sentences.append(
            f"The section is off centre, at {_centre(column)} mm. “{load.name}” has {_moments(load)} at the plate's "
            f"centre, which is {_moments(moved_to(load, column.centre))} at the section's."
        )
    return " ".join(sentences)


def cautions(plate: FlexiblePlate) -> list[str]:
    found = []
    layout = plate.layout
    least = NEAR_RIM * plate.d
    if near := [index for index in range(len(layout.positions)) if layout.to_rim(index) < least - SAME]:
        found.append(
            f"The plate's rim is less than {NEAR_RIM} diameters ({exact(least)} mm) from {anchors_in_words(near)}. "
            f"Check the {plural('hole', len(near))} against the steel standard's least edge distance."
        )
    shortest, longest = min(plate.levers), max(plate.levers)
    if longest > UNEVEN_LEVERS * shortest + SAME:
        found.append(
            f"Anchors are from {figures(shortest, 3)} to {figures(longest, 3)} mm from the section. "
            "Where they differ so much, the nearest may carry a third more tension than is shown."
        )
    return found


def drawing_note(column: Column, plate: Plate) -> str:
    where = f"centred at {_centre(column)} mm" if any(column.centre) else "centred on it"
    section = ", ".join(filter(None, [section_in_words(column), where, weld_in_words(column)]))
    return f"Plate of yield stress at least {exact(plate.f_y)} MPa. Section: {section}."


def not_checked(column: Column) -> list[str]:
    found = ["The section itself, and stiffeners", "The plate's shear and punching"]
    return [*found, "The weld" if column.weld is None else "The least fillet that the parts' thickness calls for"]


def _centre(column: Column) -> str:
    return f"({', '.join(map(exact, column.centre))})".replace("-", "−")


def _moments(load: Load) -> str:
    M_x, M_y, T = (figures(moment).replace("-", "−") for moment in (load.Mx, load.My, load.T))
    return f"Mx {M_x}, My {M_y} and T {T} kNm"

"""What a firm's product may hold, and the words for each of its values."""

from dataclasses import dataclass
from typing import Any

ProductData = dict[str, Any]

SIZES = {
    "stud": ("M8", "M10", "M12", "M16", "M20", "M24", "M27", "M30"),
    "bar": ("N10", "N12", "N16", "N20", "N24", "N25", "N28", "N32", "N36", "N40"),
}
STEELS = {"stud": ("4.6", "5.8", "8.8", "316", "hcr"), "bar": ("500",)}
CARBON_STEELS = ("4.6", "5.8", "8.8")
HOLES = ("dry", "wet", "flooded")
CATEGORIES = ("C1", "C2")
MAX_RANGES = 4
DIMENSIONS = {
    "hole": "Hole diameter",
    "least_depth": "Min. depth",
    "greatest_depth": "Max. depth",
    "least_spacing": "Min. spacing",
    "least_edge": "Min. edge distance",
    "torque": "Max. torque",
}
BONDS = {"non_cracked": "Non-cracked bond", "cracked": "Cracked bond", "C1": "C1 bond", "C2": "C2 bond"}
_LABELS = {
    "slug": "Short name",
    "maker": "Maker",
    "name": "Product name",
    "kind": "Anchor",
    "assessment": "Assessment",
    "assessment_date": "Date of the assessment",
    "drilling": "Drilling",
    "steels": "Steels",
    "k8": "Pryout factor",
    "installation_factor": "Installation factor",
    "flooded_bond_factor": "Flooded bond factor",
    "strength_factors": "Concrete strength factor",
    "sizes": "Sizes",
    "temperature_ranges": "Temperature ranges",
    "seismic_shear": "Seismic shear",
    "short_term": "Short-term temperature",
    "long_term": "Long-term temperature",
    "sustained": "Sustained load factor",
    "bond": "Bond",
}


@dataclass(frozen=True, slots=True)
class Finding:
    field: str
    """A path, such as ``sizes/M12/hole`` or ``temperature_ranges/1/bond/M12/cracked``. Ranges count from 1."""
    message: str
    """A whole sentence, which names the value."""

    def __str__(self) -> str:
        return self.message


def finding(path: str, cause: str) -> Finding:
    return Finding(path, f"{label_of(path)} {cause}")


def label_of(path: str) -> str:
    match path.split("/"):
        case [""]:
            return "The product"
        case ["sizes", size]:
            return f"Size {size}"
        case ["sizes", size, key]:
            return f"{DIMENSIONS.get(key, 'The name')} of {size}"
        case ["temperature_ranges", number]:
            return f"Temperature range {number}"
        case ["temperature_ranges", number, "bond", size]:
            return f"Bond of {size} in range {number}"
        case ["temperature_ranges", number, "bond", size, key]:
            return f"{BONDS[key]} of {size} in range {number}"
        case ["temperature_ranges", number, key]:
            return f"{_LABELS[key]} of range {number}"
        case ["installation_factor", hole]:
            return f"Installation factor for a {hole} hole"
        case ["strength_factors", strength]:
            return f"Concrete strength factor at {strength} MPa"
        case ["seismic_shear", category, steel, size]:
            return f"{category} shear of {size} in steel {steel}"
        case ["seismic_shear", category, steel]:
            return f"{category} shear in steel {steel}"
        case ["seismic_shear", category]:
            return f"{category} shear"
    return _LABELS[path]


def shear_rows(steels: tuple[str, ...] | list[str]) -> list[str]:
    """Galvanised carbon steel has a row of its own in the table of seismic shear."""
    rows = []
    for steel in steels:
        rows.append(steel)
        if steel in CARBON_STEELS:
            rows.append(f"{steel} galvanised")
    return rows


def diameter_of(size: str) -> int:
    return int(size[1:])

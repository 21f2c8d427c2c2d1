"""The units that reactions come in. None is ever assumed."""

import re

from calculator.engine import quoted, unit_factor
from calculator.files.limits import UnreadableFileError

FORCE_UNITS = ("kN", "N", "MN", "kip", "lb", "kgf", "tonf")
MOMENT_UNITS = ("kNm", "Nm", "kNmm", "Nmm", "MNm", "kip-ft", "kip-in", "lb-ft", "lb-in", "kgf-m", "tonf-m")

_POUND = 0.0044482216152605
_KILOGRAM = 0.00980665
_FORCES = {"kn": 1, "n": 0.001, "dan": 0.01, "mn": 1000}
_FORCES |= dict.fromkeys(("tonf", "tf", "tonne", "tonnes"), 1000 * _KILOGRAM)
_FORCES |= dict.fromkeys(("kip", "kips", "k"), 1000 * _POUND) | dict.fromkeys(("lb", "lbs", "lbf"), _POUND)
_FORCES |= dict.fromkeys(("kgf", "kg"), _KILOGRAM)
_LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_SOME_TON = re.compile(r"(?:t|tons?|mtons?)(?P<length>m|cm|mm|ft|in)?")


class MissingUnitsError(UnreadableFileError):
    """The file does not state its units, or states one that is doubtful."""


def force_factor(unit: str) -> float | None:
    return _FORCES.get("".join(unit.lower().split()))


def moment_factor(unit: str) -> float | None:
    plain = _plain(unit)
    if unit.strip().lower() == "mn":
        # MN is a meganewton, and never a metre-newton.
        return None
    products = (
        force * length for f, force in _FORCES.items() for l, length in _LENGTHS.items() if plain in (f + l, l + f)
    )
    return unit_factor(unit, "kNm") or next(products, None)


def metric_reading(unit: str) -> str:
    """For a ton that may be metric, short or long, the unit that it is if it is metric. Otherwise empty."""
    found = _SOME_TON.fullmatch(_plain(unit))
    if found is None:
        return ""
    return f"tonf-{found['length']}" if found["length"] else "tonf"


def is_same_unit(one: str, other: str) -> bool:
    factor = force_factor(one) or moment_factor(one)
    if factor is None:
        return _plain(one) == _plain(other)
    return (force_factor(one), moment_factor(one)) == (force_factor(other), moment_factor(other))


def column_factor(axis: str, *, stated: str, given: str) -> float:
    """From a column's numbers to kN or kNm. The user's unit may settle the file's, but never overrule it."""
    is_force = axis.startswith("F")
    read = force_factor if is_force else moment_factor
    if not (stated or given):
        raise MissingUnitsError(f"The file does not state the unit of {axis}.")
    metric = metric_reading(stated)
    if metric and not given:
        raise MissingUnitsError(
            f"The file states {axis} in {quoted(stated)}, which may be metric tonnes ({metric}) or another ton."
        )
    unit = metric or stated or given
    factor = read(unit)
    if factor is None:
        quantity = "force" if is_force else "moment"
        usual = ", ".join(FORCE_UNITS if is_force else MOMENT_UNITS)
        raise UnreadableFileError(f"{quoted(stated or given)} is not a known unit of {quantity}. Use {usual}.")
    if stated and given and read(given) != factor:
        advice = f" If that is metric, give {metric}." if metric else ""
        raise UnreadableFileError(f"The file states {axis} in {stated}, not in {quoted(given)}.{advice}")
    return factor


def _plain(unit: str) -> str:
    return re.sub(r"[\s.·*-]", "", unit.lower())

"""How numbers and lists are put into words. Nothing else rounds."""

from collections.abc import Iterable
from math import ceil, floor, log10


def exact(value: float) -> str:
    """An input or a limit, with no digit lost and no trailing zero."""
    return f"{value + 0:.10g}"


def figures(value: float, count: int = 4) -> str:
    """A worked value, to so many significant figures."""
    if abs(value) < 1e-9:
        return "0"
    text = f"{value:.{max(0, count - 1 - floor(log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def ratio(value: float) -> str:
    """A utilisation, rounded up, so that 1.004 never reads as 1.00."""
    hundredths = value * 100
    nearest = round(hundredths)
    is_above_nearest = value > nearest / 100
    # 0.07 × 100 is a last bit above 7. That noise is dropped, except at the limits, where any excess is a failure.
    is_past_a_limit = is_above_nearest and nearest in (100, 120)
    if abs(hundredths - nearest) < 1e-9 and not is_past_a_limit:
        return f"{nearest / 100:.2f}"
    at_least = nearest + 1 if is_above_nearest else nearest
    return f"{max(ceil(hundredths), at_least) / 100:.2f}"


def kilonewtons(value: float) -> str:
    return f"{value:.2f}" if value < 10 else f"{value:.1f}"


def listed(names: Iterable[str], last: str = "or") -> str:
    *others, final = names
    return f"{', '.join(others)} {last} {final}" if others else final


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    """Such as ``1 anchor`` or ``1,000 load cases``."""
    return f"{count:,} {plural(noun, count)}"


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[:length]}…"

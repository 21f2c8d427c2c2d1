"""How numbers are rounded to be shown. Nothing else rounds."""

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
    # 0.07 × 100 is a last bit above 7. That noise is dropped, except at the limits, where any excess is a failure.
    is_noise = abs(hundredths - nearest) < 1e-9 and not (nearest in (100, 120) and value > nearest / 100)
    if is_noise:
        return f"{nearest / 100:.2f}"
    return f"{max(ceil(hundredths), nearest + (value > nearest / 100)) / 100:.2f}"


def kilonewtons(value: float) -> str:
    return f"{value:.2f}" if value < 10 else f"{value:.1f}"

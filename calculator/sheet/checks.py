"""Page one's table: each mode's demand against its capacity."""

from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import NO_LOAD, ModeCheck, Report, exact, kilonewtons, ratio
from calculator.sheet.columns import aligned
from calculator.sheet.load_cases import FAILS, GOVERNS

_HEADINGS = ("Mode", "Demand", "Capacity", "Unit", "Utilisation", "", "Load case")
_STOPS = (0, -20, -27, 28, -41, 42, 46)
"""In ems. Numbers end at theirs."""
_MAX_NAME = 42


def checks_table(report: Report, *, linked: bool) -> SafeString:
    checks = report.get("checks")
    if not checks:
        return mark_safe("")
    count = len(_HEADINGS) if checks[0]["load"] else len(_HEADINGS) - 1
    rows = [(_classes(report, check), _cells(report, check)[:count]) for check in checks]
    table = _page_table(_HEADINGS[:count], rows) if linked else _printed_table(_HEADINGS[:count], rows)
    return mark_safe(f'{table}<p class="table-key checks-key">{_key(report)}</p>')


def _page_table(headings: tuple[str, ...], rows: list[tuple[str, list[str]]]) -> str:
    head = "".join(f'<th scope="col">{heading}</th>' if heading else "<td></td>" for heading in headings)
    body = "".join(
        f'<tr class="{classes}"><th scope="row">{escape(label)}</th>'
        + "".join(f"<td>{escape(cell)}</td>" for cell in cells)
        + "</tr>"
        for classes, (label, *cells) in rows
    )
    return (
        '<div class="scrolls" tabindex="0" role="region" aria-label="Demand against capacity">'
        f'<table class="checks"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    )


def _printed_table(headings: tuple[str, ...], rows: list[tuple[str, list[str]]]) -> str:
    stops = _STOPS[: len(headings)]
    lines = [("head", list(headings)), *rows]
    return "".join(f'<p class="check {classes}">{aligned(cells, stops)}</p>' for classes, cells in lines)


def _cells(report: Report, check: ModeCheck) -> list[str]:
    is_loaded = report["shown_verdict"] != NO_LOAD and report["headline"] is not None
    # A sum is rounded up, as it is beside the verdict.
    demand, capacity = (kilonewtons, kilonewtons) if check["unit"] else (ratio, exact)
    name = " ".join(check["load"].split()) if check["utilisation"] else "–"
    return [
        check["label"],
        demand(check["demand"]) if is_loaded and check["demand"] is not None else "–",
        "–" if check["capacity"] is None else capacity(check["capacity"]),
        check["unit"],
        ratio(check["utilisation"]) if is_loaded else "–",
        (FAILS if check["utilisation"] > 1 else "") + (GOVERNS if _is_highest(report, check) else ""),
        name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 1]}…",
    ]


def _is_highest(report: Report, check: ModeCheck) -> bool:
    return 0 < max(each["utilisation"] for each in report["checks"]) == check["utilisation"]


def _classes(report: Report, check: ModeCheck) -> str:
    if check["utilisation"] > 1:
        return "fails"
    return "highest" if _is_highest(report, check) else ""


def _key(report: Report) -> str:
    checks = report["checks"]
    sentences = [
        "Forces are on the worst anchor, or the worst group." if checks[0]["load"] else "Forces are per anchor."
    ]
    if any(not check["unit"] and check["capacity"] for check in checks):
        sentences.append("A combined check gives its sum and limit.")
    if any(check["demand"] is None and check["load"] for check in checks):
        sentences.append("This result was stored with the forces of its governing load case only.")
    return " ".join([*sentences, f"{GOVERNS} highest, {FAILS} fails."])

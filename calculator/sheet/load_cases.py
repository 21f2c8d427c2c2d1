"""Every load case of a plate against every mode. Built here and not in a template, as there may be 1,000 rows."""

import json
from collections.abc import Mapping
from html import escape
from itertools import accumulate

from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import COMPONENTS, Json, Report, exact, figures, ratio
from calculator.sheet.columns import aligned, width_of

FAILS = "✕"
GOVERNS = "◆"
MAX_LOADS_IN_ORDER = 20
"""The wizard lists more load cases than this worst first."""
MAX_PRINTED_TABLE_ROWS = 40
"""WeasyPrint takes about a millisecond over each cell, so more load cases are set as lines of text."""
_LINES_IN_BLOCK = 20
# In ems. Numbers that would leave the names less than a fifth of the page are set as two tables.
_MAX_WIDTH = 64
_GAP = 0.7


def peak(load: Json) -> float:
    return max(used or 0 for used in load["utilisation"].values())


def nature_of(applied: Json, report: Report, *, with_share: bool = False) -> list[str]:
    """Words for an earthquake load, and for a sustained share. Unless asked for, the case's own share goes unsaid."""
    words = ["earthquake"] if applied.get("seismic") else []
    if applied.get("sustained") is not None and (with_share or _has_own_share(applied, report)):
        words.append(f"sustained {exact(round(applied['sustained'], 3))}")
    return words


def _has_own_share(applied: Json, report: Report) -> bool:
    return applied.get("sustained") not in (None, (report["fixing"] or {}).get("sustained"))


def _natures(report: Report) -> dict[str, str]:
    """What follows each load case's name. If one has a share of its own, every share is shown."""
    loads = report["applied_loads"]
    with_share = any(_has_own_share(applied, report) for applied in loads)
    natures = {applied["name"]: nature_of(applied, report, with_share=with_share) for applied in loads}
    return {name: f" ({', '.join(words)})" if words else "" for name, words in natures.items()}


def _small(nature: str) -> str:
    return f"<small>{nature}</small>" if nature else ""


def choosing_table(report: Report, shown: str) -> SafeString:
    """For the wizard, where a load case's name is a button that shows it."""
    loads = report["loads"]
    if len(loads) > MAX_LOADS_IN_ORDER:
        loads = sorted(loads, key=peak, reverse=True)
    natures = _natures(report)
    rows = []
    for load in loads:
        choice = escape(json.dumps({"shown_load": load["name"]}))
        # The list beside the drawing does the same for the keyboard, in one tab stop.
        button = f'<button class="link" name="apply" value="{choice}" tabindex="-1">{escape(load["name"])}</button>'
        current = ' aria-current="true"' if load["name"] == shown else ""
        nature = _small(natures[load["name"]])
        rows.append(f'<tr{current}><th scope="row">{button}{nature}</th>{_cells(report, load)}</tr>')
    return _table([_heading(mode, is_short=bool(report.get("has_section"))) for mode in report["modes"]], rows)


def _heading(mode: Mapping[str, object], *, is_short: bool) -> str:
    """In full, the headings of thirteen modes would push the plate's own out of the wizard's column."""
    if is_short:
        return format_html('<abbr title="{}">{}</abbr>', mode["label"], mode["short_label"])
    return str(mode["label"])


def sheet_table(report: Report, *, worst_first: bool = False) -> SafeString:
    pairs = list(zip(report["loads"], report["applied_loads"], strict=True))
    if worst_first and len(pairs) > MAX_LOADS_IN_ORDER:
        pairs.sort(key=lambda pair: peak(pair[0]), reverse=True)
    natures = _natures(report)
    rows = [
        f'<tr><th scope="row">{escape(load["name"])}{_small(natures[load["name"]])}</th>'
        + "".join(f"<td>{_signed(figures(applied[key], 6))}</td>" for key in COMPONENTS)
        + f"{_cells(report, load)}</tr>"
        for load, applied in pairs
    ]
    forces = [f"{name} {field.unit}" for name, field in COMPONENTS.items()]
    # With the loads' columns too, there is no room for a heading of three words.
    modes = [mode["label"].replace("Concrete edge", "Edge") for mode in report["modes"]]
    return _table([*forces, *modes], rows)


def printed_table(report: Report) -> SafeString:
    loads = report["loads"]
    modes = report["modes"]
    if len(loads) <= MAX_PRINTED_TABLE_ROWS and not report.get("has_section"):
        return sheet_table(report)
    natures = _natures(report)
    names = [" ".join(load["name"].split()) + natures[load["name"]] for load in loads]
    count = 6 if len(loads) <= MAX_PRINTED_TABLE_ROWS else 4
    applied = report["applied_loads"]
    forces = [[key, *(_signed(figures(round(load[key], count - 1), count)) for load in applied)] for key in COMPONENTS]
    used = [[mode["short_label"], *(_signs_first(report, load, mode["name"]) for load in loads)] for mode in modes]
    fits = sum(map(_column_width, forces + used)) <= _MAX_WIDTH
    tables = "".join(_lines(columns, names) for columns in ([forces + used] if fits else [forces, used]))
    key = "; ".join(f"{mode['short_label']}: {mode['label'].lower()}" for mode in modes)
    return mark_safe(
        f'<p class="table-key leads">Loads are in kN and kNm, to {count} figures. {escape(key)}.</p>{tables}'
    )


def _signs_first(report: Report, load: Json, mode: str) -> str:
    text, signs = _judged(report, load, mode)
    return signs + text


def _column_width(cells: list[str]) -> float:
    return max(map(width_of, cells)) + _GAP


def _lines(columns: list[list[str]], names: list[str]) -> str:
    """In blocks that each repeat the headings. The names come last, where no length of one can move a number."""
    widths = list(map(_column_width, columns))
    spare = min(max(_MAX_WIDTH - sum(widths), 0) / len(widths), _GAP)
    ends = list(accumulate(width + spare for width in widths))
    stops = [*(-end for end in ends), ends[-1] + 2 * _GAP]
    head, *lines = (aligned(cells, stops) for cells in zip(*columns, ["Load case", *names], strict=True))
    blocks = ("\n".join(lines[start : start + _LINES_IN_BLOCK]) for start in range(0, len(lines), _LINES_IN_BLOCK))
    return "".join(f'<div class="load-lines"><div>{head}</div>{block}</div>' for block in blocks)


def _table(headings: list[str], rows: list[str]) -> SafeString:
    head = "".join(f'<th scope="col">{conditional_escape(heading)}</th>' for heading in ("Load case", *headings))
    return mark_safe(f'<table class="load-table"><thead><tr>{head}</tr></thead><tbody>{"".join(rows)}</tbody></table>')


def _judged(report: Report, load: Json, mode: str) -> tuple[str, str]:
    """A utilisation and its signs."""
    used = load["utilisation"][mode]
    if used is None:
        return "–", ""
    signs = FAILS if used > 1 else ""
    if report["governing"] == {"load": load["name"], "mode": mode}:
        signs += GOVERNS
    return ratio(used), signs


def _cells(report: Report, load: Json) -> str:
    cells = []
    for mode in report["modes"]:
        text, signs = _judged(report, load, mode["name"])
        if signs:
            words = " ".join(word for sign, word in ((FAILS, "fails"), (GOVERNS, "governs")) if sign in signs)
            cells.append(f'<td class="{words}"><span role="img" aria-label="{words}">{signs}</span>{text}</td>')
        else:
            cells.append(f"<td>{text}</td>")
    return "".join(cells)


def _signed(number: str) -> str:
    return number.replace("-", "−")

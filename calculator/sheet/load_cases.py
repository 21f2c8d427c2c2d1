"""Every load case of a plate against every mode. Built here and not in a template, as there may be 1,000 rows."""

import json
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import islice

from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import COMPONENTS, Json, Report, exact, figures, ratio

FAILS = "✕"
GOVERNS = "◆"
MAX_LOADS_IN_ORDER = 20
"""The wizard lists more load cases than this worst first."""
MAX_PRINTED_TABLE_ROWS = 40
"""WeasyPrint takes about a millisecond over each cell, so more load cases are set as lines with tab stops."""
_LINES_IN_BLOCK = 20
_MAX_TABBED_CHARACTERS = 7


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
    if len(report["loads"]) <= MAX_PRINTED_TABLE_ROWS:
        return sheet_table(report)
    modes = report["modes"]
    headings = [*COMPONENTS, *(mode["short_label"] for mode in modes)]
    natures = _natures(report)
    lines = []
    for load, applied in zip(report["loads"], report["applied_loads"], strict=True):
        title = escape(load["name"]) + natures[load["name"]]
        cells = [_signed(figures(round(applied[key], 3))) for key in COMPONENTS]
        cells += ["".join(_judged(report, load, mode["name"])) for mode in modes]
        if max(map(len, cells)) > _MAX_TABBED_CHARACTERS:
            # It would push its neighbours under the wrong headings.
            named = zip(headings, cells, strict=True)
            lines.append(f"{title}: {', '.join(f'{name} {cell}' for name, cell in named)}")
        else:
            lines.append("\t".join([*cells, title]))
    head = "\t".join([*map(escape, headings), "Load case"])
    key = "; ".join(f"{mode['short_label']}: {mode['label'].lower()}" for mode in modes)
    classes = "load-lines with-section" if report.get("has_section") else "load-lines"
    blocks = "".join(f'<div class="{classes}"><b>{head}</b>\n{block}</div>' for block in _blocks(lines))
    return mark_safe(f'<p class="table-key leads">{escape(key)}. Loads are shown to four figures.</p>{blocks}')


def _blocks(lines: Iterable[str]) -> Iterator[str]:
    waiting = iter(lines)
    while block := "\n".join(islice(waiting, _LINES_IN_BLOCK)):
        yield block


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

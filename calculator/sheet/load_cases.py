"""Every load case of a plate against every mode. Built here and not in a template, as there may be 1,000 rows."""

import json
from collections.abc import Iterable, Iterator
from html import escape
from itertools import islice

from django.utils.safestring import SafeString, mark_safe

from calculator.engine.core.display import figures, ratio
from calculator.engine.core.lines import Json
from calculator.engine.plate.inputs.fields import COMPONENTS

FAILS, GOVERNS = "✕", "◆"
LONGEST_IN_ORDER = 20
"""The wizard lists more load cases than this worst first."""
LONGEST_PRINTED_TABLE = 40
"""WeasyPrint takes about a millisecond over each cell, so more load cases are set as lines with tab stops."""
_LINES_IN_BLOCK = 20
_WIDEST_AT_TAB = 7
_SHORT_LABELS = {
    "steel_tension": "St. N",
    "bond": "Bond",
    "cone": "Cone",
    "splitting": "Split",
    "steel_shear": "St. V",
    "pryout": "Pry.",
    "edge_shear": "Edge",
    "steel_combined": "St.NV",
    "concrete_combined": "C.NV",
}


def peak(load: Json) -> float:
    return max(used or 0 for used in load["utilisation"].values())


def modes_of(report: Json) -> list[str]:
    """In the method's order, which PostgreSQL does not keep in a stored object."""
    return [mode for mode in _SHORT_LABELS if mode in report["mode_labels"]]


def choosing_table(report: Json, shown: str) -> SafeString:
    """For the wizard, where a load case's name is a button that shows it."""
    loads, modes = report["loads"], modes_of(report)
    rows = []
    for load in loads if len(loads) <= LONGEST_IN_ORDER else sorted(loads, key=peak, reverse=True):
        choice = escape(json.dumps({"shown_load": load["name"]}))
        # The list beside the drawing does the same for the keyboard, in one tab stop.
        button = f'<button class="link" name="apply" value="{choice}" tabindex="-1">{escape(load["name"])}</button>'
        current = ' aria-current="true"' * (load["name"] == shown)
        rows.append(f'<tr{current}><th scope="row">{button}</th>{_cells(report, load, modes)}</tr>')
    return _table([report["mode_labels"][mode] for mode in modes], rows)


def sheet_table(report: Json) -> SafeString:
    modes = modes_of(report)
    rows = [
        f'<tr><th scope="row">{escape(load["name"])}</th>'
        + "".join(f"<td>{_signed(figures(applied[key], 6))}</td>" for key in COMPONENTS)
        + f"{_cells(report, load, modes)}</tr>"
        for load, applied in zip(report["loads"], report["applied_loads"], strict=True)
    ]
    forces = [f"{name} {field.unit}" for name, field in COMPONENTS.items()]
    return _table([*forces, *(report["mode_labels"][mode].replace("Concrete e", "E") for mode in modes)], rows)


def printed_table(report: Json) -> SafeString:
    if len(report["loads"]) <= LONGEST_PRINTED_TABLE:
        return sheet_table(report)
    modes, lines = modes_of(report), []
    for load, applied in zip(report["loads"], report["applied_loads"], strict=True):
        cells = [_signed(figures(round(applied[key], 3))) for key in COMPONENTS]
        cells += ["".join(_judged(report, load, mode)) for mode in modes]
        if max(map(len, cells)) > _WIDEST_AT_TAB:
            # It would push its neighbours under the wrong headings.
            named = zip((*COMPONENTS, *(_SHORT_LABELS[mode] for mode in modes)), cells, strict=True)
            lines.append(f"{escape(load['name'])}: {', '.join(f'{name} {cell}' for name, cell in named)}")
        else:
            lines.append("\t".join([*cells, escape(load["name"])]))
    head = "\t".join([*COMPONENTS, *(_SHORT_LABELS[mode] for mode in modes), "Load case"])
    key = "; ".join(f"{_SHORT_LABELS[mode]}: {report['mode_labels'][mode].lower()}" for mode in modes)
    blocks = "".join(f'<div class="load-lines"><b>{head}</b>\n{block}</div>' for block in _blocks(lines))
    return mark_safe(f'<p class="table-key leads">{escape(key)}. Loads are shown to four figures.</p>{blocks}')


def _blocks(lines: Iterable[str]) -> Iterator[str]:
    waiting = iter(lines)
    while block := "\n".join(islice(waiting, _LINES_IN_BLOCK)):
        yield block


def _table(headings: list[str], rows: list[str]) -> SafeString:
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in ("Load case", *headings))
    return mark_safe(f'<table class="load-table"><thead><tr>{head}</tr></thead><tbody>{"".join(rows)}</tbody></table>')


def _judged(report: Json, load: Json, mode: str) -> tuple[str, str]:
    """A utilisation and its signs."""
    used, governing = load["utilisation"][mode], report["governing"]
    if used is None:
        return "–", ""
    return ratio(used), FAILS * (used > 1) + GOVERNS * (governing["mode"] == mode and governing["load"] == load["name"])


def _cells(report: Json, load: Json, modes: list[str]) -> str:
    cells = []
    for mode in modes:
        text, signs = _judged(report, load, mode)
        if signs:
            words = " ".join(word for sign, word in ((FAILS, "fails"), (GOVERNS, "governs")) if sign in signs)
            cells.append(f'<td class="{words}"><span role="img" aria-label="{words}">{signs}</span>{text}</td>')
        else:
            cells.append(f"<td>{text}</td>")
    return "".join(cells)


def _signed(number: str) -> str:
    return number.replace("-", "−")

"""A report's lines of working as HTML. Built here and not in a template, as it is redrawn at every keystroke."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json, Report, exact
from calculator.sheet.columns import GUTTER, aligned, width_of, width_of_html
from calculator.sheet.compact import AnchorTable, Item, SharedLine, compacted
from calculator.sheet.typesetting import in_symbols, in_values, number, symbol

# In ems, as print.css sets a line of working.
_SOURCE_WIDTH = 10.2
_TITLE_WIDTH = 18.3
_WIDEST_EQUATION = 48
_MAX_ANCHORS_ACROSS = 6
_NO_BREAK = "\xa0"


class _Row(NamedTuple):
    """What stands in the three columns. Only ``how`` is HTML."""

    title: str
    how: str
    source: str
    note: str = ""
    url: str = ""
    is_safeguard: bool = False


def worked_steps(report: Report, *, linked: bool) -> list[Json]:
    """Each step that has any working: its title and checkpoint, and that working as HTML."""
    # The catalogue's tables of a firm's product may be of a later version than the report's.
    product = report["product"] if linked and not report["firm_product"] else None
    sections = sorted(report.get("working_by_mode", report["working"]), key=lambda section: section["step"])
    parts = list(compacted(sections))
    steps = []
    for step in report["steps"]:
        if own := [(section, items) for section, items in parts if section["step"] == step["number"]]:
            steps.append({**step, "working": _html(own, product, on_page=linked)})
    return steps


def sections_html(sections: Iterable[Json], linked_product: str | None, *, on_page: bool = True) -> SafeString:
    """Every line apart. On a page, each table value links to that product's table, if one is given."""
    return _html([(section, section["lines"]) for section in sections], linked_product, on_page=on_page)


def _html(parts: Iterable[tuple[Json, list[Item]]], product: str | None, *, on_page: bool) -> SafeString:
    set_row = _page_row if on_page else _printed_row
    html = []
    for section, items in parts:
        if section["title"]:
            classes = "work-title of-load" if section["title"].startswith("Load case ") else "work-title"
            html.append(f'<h3 class="{classes}">{escape(section["title"])}</h3>')
        for item in items:
            if isinstance(item, AnchorTable):
                rows = "".join(map(set_row, _formula_rows(item, stacked=on_page)))
                html.append(f'<div class="keep-together">{rows}{_anchor_table(item)}</div>')
            elif isinstance(item, SharedLine):
                html.append(set_row(_shared_row(item)))
            else:
                html.append(set_row(_row(item, product, stacked=on_page)))
    return mark_safe("".join(html))


def _row(line: Json, product: str | None, *, stacked: bool) -> _Row:
    url = _table_url(product, line["table"], tuple(map(tuple, line["cells"]))) if product and line.get("table") else ""
    how = _equation(line, stacked=stacked)
    return _Row(line["title"], how, line["source"], line.get("note", ""), url, bool(line.get("safeguard")))


def _shared_row(shared: SharedLine) -> _Row:
    values = [f"{symbol(line['symbol'])}\xa0=\xa0{_result(line)}{_small(remark)}" for line, remark in shared.values]
    return _Row(shared.title, "\u2003".join(values), shared.source)


def _formula_rows(table: AnchorTable, *, stacked: bool) -> Iterator[_Row]:
    """Each formula once, with the values that are the same for every anchor."""
    constants = [name for name in table.terms if table.is_constant(name)]
    for formula in table.formulas:
        line = formula.line
        written = line["formula"]
        how = f"{symbol(formula.symbol)} = {in_symbols(written, stacked=stacked)}"
        if known := {name: value for name, value in line["values"].items() if name in constants}:
            how += f" = {in_values(written, known, stacked=stacked)}"
        yield _Row(formula.title, how, line["source"])


def _anchor_table(table: AnchorTable) -> str:
    columns = [(symbol(name), table.given(name)) for name in table.terms if not table.is_constant(name)]
    for formula in table.formulas:
        results = {anchor: line["value"] for anchor, line in formula.by_anchor.items()}
        columns.append((f"{symbol(formula.symbol)}, {escape(formula.line['unit'])}", results))
    cells = [["Anchor", *map(str, table.anchors)]]
    cells += [[head, *(number(each[n]) if n in each else "–" for n in table.anchors)] for head, each in columns]
    # Whichever way has fewer lines.
    is_across = len(columns) < len(table.anchors) <= _MAX_ANCHORS_ACROSS
    headings, *rows = cells if is_across else map(list, zip(*cells, strict=True))
    head = "".join(f'<th scope="col">{heading}</th>' for heading in headings)
    body = "".join(f'<tr><th scope="row">{name}</th><td>{"</td><td>".join(values)}</td></tr>' for name, *values in rows)
    return f'<div class="by-anchor"><table class="load-table forces"><thead><tr>{head}</tr></thead>{body}</table></div>'


def _page_row(row: _Row) -> str:
    title = escape(row.title)
    source = f'<a href="{row.url}" target="_blank">{escape(row.source)}</a>' if row.url else escape(row.source)
    if row.is_safeguard:
        title = f"<b>Our safeguard:</b> {title[:1].lower()}{title[1:]}"
    return (
        f'<div class="{_classes(row)}"><div class="what">{title}</div>'
        f'<div class="how">{row.how}{_small(row.note)}</div><div class="whence">{source}</div></div>'
    )


def _printed_row(row: _Row) -> str:
    """One paragraph. WeasyPrint's time goes by the number of boxes, so cells are only for words that must wrap."""
    note = f"Our safeguard. {row.note}".strip() if row.is_safeguard else row.note
    how = _broken_at_equals(row.how)
    if note:
        # WeasyPrint can break after a space that ends a box. A space between two boxes would be a third.
        how = f"{how.removesuffix('</b>')} </b>" if how.endswith("</b>") else f"{how} "
        how += f"<small>{escape(note)}</small>"
    if width_of(row.source) + GUTTER <= _SOURCE_WIDTH and width_of(row.title) + GUTTER <= _TITLE_WIDTH:
        lead = aligned((row.source, row.title, ""), (0, _SOURCE_WIDTH, _SOURCE_WIDTH + _TITLE_WIDTH))
        return f'<p class="{_classes(row)}">{lead}{how}</p>'
    cells = f"<span>{escape(row.source)} </span><span>{escape(row.title)} </span><span>{how}</span>"
    return f'<p class="{_classes(row)} in-cells">{cells}</p>'


def _broken_at_equals(how: str) -> str:
    """An equation that needs two lines has its symbols on the first and its values on the second, if they fit."""
    parts = how.split(" = ")
    if len(parts) < 3 or width_of_html(how) <= _WIDEST_EQUATION:
        return how
    lines = " = ".join(parts[:2]), "= " + " = ".join(parts[2:])
    return "<br>".join(lines) if max(map(width_of_html, lines)) <= _WIDEST_EQUATION else how


def _small(note: str) -> str:
    return f"<small> {escape(note)}</small>" if note else ""


def _classes(row: _Row) -> str:
    return "work ours" if row.is_safeguard else "work"


def _equation(line: Json, *, stacked: bool) -> str:
    left = symbol(line["symbol"])
    if line["kind"] == "limit":
        unit = _unit(line)
        bounds = (("at least", line["least"]), ("at most", line["most"]))
        limits = " and ".join(f"{word} {exact(bound)}{unit}" for word, bound in bounds if bound is not None)
        return f"{left} = {exact(line['value'])}{unit}, {limits}: {'met' if line['holds'] else '<b>not met</b>'}"
    if line["kind"] == "formula":
        written = line["formula"]
        left += f" = {in_symbols(written, stacked=stacked)} = {in_values(written, line['values'], stacked=stacked)}"
    # To keep them together, WeasyPrint would break the line far earlier.
    return f"{left} ={_NO_BREAK if stacked else ' '}{_result(line)}"


def _result(line: Json) -> str:
    return f"<b>{number(line['value'])}{_unit(line)}</b>"


def _unit(line: Json) -> str:
    return escape(line["unit"] if line["unit"] in ("", "°") else f"\xa0{line['unit']}")


@lru_cache(maxsize=4096)
def _table_url(product: str, table: str, cells: tuple[tuple[str, str], ...]) -> str:
    query = urlencode([("cell", f"{row}|{column}") for row, column in cells])
    return escape(f"{reverse('product_table', args=[product, table])}?{query}#marked")

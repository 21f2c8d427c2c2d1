"""A report's lines of working as HTML. Built here and not in a template, as it is redrawn at every keystroke."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json, Report, exact
from calculator.sheet.typesetting import in_symbols, in_values, number, symbol

_TITLE_ROOM = 37
"""Characters that fit before the tab stop of print.css."""


def worked_steps(report: Report, *, linked: bool) -> list[Json]:
    """Each step that has any working: its title and checkpoint, and that working as HTML."""
    # The catalogue's tables of a firm's product may be of a later version than the report's.
    product = report["product"] if linked and not report["firm_product"] else None
    steps = []
    for step in report["steps"]:
        if sections := [section for section in report["working"] if section["step"] == step["number"]]:
            steps.append({**step, "working": sections_html(sections, product, on_page=linked)})
    return steps


def sections_html(sections: Iterable[Json], linked_product: str | None, *, on_page: bool = True) -> SafeString:
    """On a page, each table value links to that product's table, if one is given. A PDF has no links."""
    html = []
    for section in sections:
        if section["title"]:
            html.append(f'<h3 class="work-title">{escape(section["title"])}</h3>')
        html.extend(_page_line(line, linked_product) if on_page else _printed_line(line) for line in section["lines"])
    return mark_safe("".join(html))


def _page_line(line: Json, product: str | None) -> str:
    title = escape(line["title"])
    source = escape(line["source"])
    if product and line.get("table"):
        url = _table_url(product, line["table"], tuple(map(tuple, line["cells"])))
        source = f'<a href="{url}" target="_blank">{source}</a>'
    if line.get("safeguard"):
        title = f"<b>Our safeguard:</b> {title[:1].lower()}{title[1:]}"
    note = f" <small>{escape(line['note'])}</small>" if line.get("note") else ""
    return (
        f'<div class="{_classes(line)}"><div class="what">{title}</div>'
        f'<div class="how">{_equation(line, stacked=True)}{note}</div><div class="whence">{source}</div></div>'
    )


def _printed_line(line: Json) -> str:
    """One paragraph with a tab stop. WeasyPrint's time goes by the number of boxes, and three cells would double it."""
    parts = ["Our safeguard" if line.get("safeguard") else "", line["source"], line.get("note", "")]
    whence = ". ".join(part for part in parts if part)
    gap = "\t" if len(line["title"]) <= _TITLE_ROOM else "\n"
    title = f"<span>{escape(line['title'])}{gap}</span>"
    return f'<p class="{_classes(line)}">{title}{_equation(line)} <small>{escape(whence)}</small></p>'


def _classes(line: Json) -> str:
    return "work ours" if line.get("safeguard") else "work"


def _equation(line: Json, *, stacked: bool = False) -> str:
    left = symbol(line["symbol"])
    unit = _unit(line)
    if line["kind"] == "limit":
        bounds = (("at least", line["least"]), ("at most", line["most"]))
        limits = " and ".join(f"{word} {exact(bound)}{unit}" for word, bound in bounds if bound is not None)
        return f"{left} = {exact(line['value'])}{unit}, {limits}: {'met' if line['holds'] else '<b>not met</b>'}"
    if line["kind"] == "formula":
        written = line["formula"]
        left += f" = {in_symbols(written, stacked=stacked)} = {in_values(written, line['values'], stacked=stacked)}"
    return f"{left} =\xa0<b>{number(line['value'])}{unit}</b>"


def _unit(line: Json) -> str:
    return escape(line["unit"] if line["unit"] in ("", "°") else f"\xa0{line['unit']}")


@lru_cache(maxsize=4096)
def _table_url(product: str, table: str, cells: tuple[tuple[str, str], ...]) -> str:
    query = urlencode([("cell", f"{row}|{column}") for row, column in cells])
    return escape(f"{reverse('product_table', args=[product, table])}?{query}#marked")

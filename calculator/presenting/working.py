"""A report's lines of working as HTML. Built here and not in a template, as it is redrawn at every keystroke."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from calculator.engine.display import exact
from calculator.engine.lines import Json
from calculator.presenting.typesetting import in_symbols, in_values, number, symbol


def sections_html(sections: Iterable[Json], linked_product: str | None) -> SafeString:
    """Each table value links to that product's table. A PDF has no links, and gives None."""
    html = []
    for section in sections:
        if section["title"]:
            html.append(f'<h3 class="work-title">{escape(section["title"])}</h3>')
        html.extend(_line(line, linked_product) for line in section["lines"])
    return mark_safe("".join(html))


def _line(line: Json, product: str | None) -> str:
    title, source = escape(line["title"]), escape(line["source"])
    result = f"<b>{number(line['value'])}{_unit(line)}</b>"
    if product and line["kind"] == "table":
        address = _table_address(product, line["table"], tuple(map(tuple, line["cells"])))
        source = f'<a href="{address}" target="_blank">{source}</a>'
    if line.get("safeguard"):
        title = f"<b>Our safeguard:</b> {title[:1].lower()}{title[1:]}"
    return (
        f'<div class="work{" ours" if line.get("safeguard") else ""}"><div class="what">{title}</div>'
        f'<div class="how">{symbol(line["symbol"])} = {_derivation(line, result)}</div><div class="whence">{source}</div></div>'
    )


def _derivation(line: Json, result: str) -> str:
    if line["kind"] == "formula":
        return f"{in_symbols(line['formula'])} = {in_values(line['formula'], line['values'])} =\xa0{result}"
    if line["kind"] == "limit":
        limits = [
            f"{word} {exact(line[key])}{_unit(line)}"
            for key, word in (("least", "at least"), ("most", "at most"))
            if line[key] is not None
        ]
        return f"<b>{exact(line['value'])}{_unit(line)}</b>, {' and '.join(limits)}: {'met' if line['holds'] else '<b>not met</b>'}"
    return f"{result} <small>{escape(line['note'])}</small>"


def _unit(line: Json) -> str:
    return escape(line["unit"] if line["unit"] in ("", "°") else f"\xa0{line['unit']}")


@lru_cache(maxsize=4096)
def _table_address(product: str, table: str, cells: tuple[tuple[str, str], ...]) -> str:
    query = urlencode([("cell", f"{row}|{column}") for row, column in cells])
    return escape(f"{reverse('product_table', args=[product, table])}?{query}#marked")

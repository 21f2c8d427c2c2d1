"""A sheet's inputs for a PDF, in two columns that are read down the first and then down the second."""

from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json
from calculator.sheet.columns import GUTTER, padding, width_of_html
from calculator.sheet.typesetting import symbol

_LABEL_WIDTH = 15
"""In ems, as print.css has it."""


def printed_inputs(inputs: list[Json]) -> SafeString:
    half = (len(inputs) + 1) // 2
    columns = ("".join(map(_paragraph, column)) for column in (inputs[:half], inputs[half:]))
    return mark_safe(f'<div class="input-columns">{"".join(f"<div>{column}</div>" for column in columns)}</div>')


def _paragraph(given: Json) -> str:
    label = escape(given["label"]) + (f", {symbol(given['symbol'])}" if given["symbol"] else "")
    room = _LABEL_WIDTH - width_of_html(label)
    lead = label + padding(room) if room >= GUTTER else f"<span>{label} </span>"
    remark = (f"(default) {given['note']}" if given["default"] else given["note"]).strip()
    small = f" <small>{escape(remark)}</small>" if remark else ""
    return f"<p>{lead}{escape(' '.join(given['text'].split()))}{small}</p>"

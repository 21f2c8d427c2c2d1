"""A report as plain text, for a terminal."""

from collections.abc import Iterator
from html import unescape
from re import sub

from calculator.engine.core.display import exact
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import has_no_load
from calculator.sheet.typesetting import in_symbols, in_values, number, symbol


def working_lines(report: Json) -> Iterator[str]:
    """The inputs, the working and the specification."""
    yield "Inputs"
    for given in report["inputs"]:
        yield f"  {given['label']}: {given['text']}{' (default)' * given['default']}  {given['note']}".rstrip()
    if load := (report["governing"] or {}).get("load"):
        yield f"Governing load case: {load}"
    for section in report["working"]:
        yield f"Step {section['step']}. {section['title']}".rstrip()
        for line in section["lines"]:
            source = f"  [{line['source']}]" if line["source"] else ""
            yield f"  {'Our safeguard: ' * ('safeguard' in line)}{line['title']}{source}"
            yield f"    {_untagged(symbol(line['symbol']))} = {_derivation(line)}"
    for erratum in report["errata"]:
        yield f"Erratum: {erratum['where']}: {erratum['used']} is used for the printed {erratum['printed']}."
    yield f"Not checked: {'; '.join(report['not_checked'])}."
    if report["specification"] and not has_no_load(report):
        yield f"Specification: {report['specification']}"


def _derivation(line: Json) -> str:
    unit = line["unit"] if line["unit"] in ("", "°") else f" {line['unit']}"
    result = number(line["value"]) + unit
    if line["kind"] == "formula":
        return _untagged(f"{in_symbols(line['formula'])} = {in_values(line['formula'], line['values'])} = ") + result
    if line["kind"] == "limit":
        limits = (f"at {key} {exact(line[key])}{unit}" for key in ("least", "most") if line[key] is not None)
        return f"{exact(line['value'])}{unit}, {' and '.join(limits)}: {'met' if line['holds'] else 'NOT MET'}"
    return f"{result}  ({line['note']})" if line["note"] else result


def _untagged(html: str) -> str:
    powers = sub(r"<sup>([\w.]+)</sup>", r"^\1", html).replace("<sup>", "^(").replace("</sup>", ")")
    return unescape(sub(r"<[^>]+>", "", powers.replace("<sub>", "_"))).replace("−", "-").replace("′_c", "′c")

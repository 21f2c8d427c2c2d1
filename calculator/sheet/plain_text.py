"""A report as plain text, for a terminal."""

from collections.abc import Iterator
from html import unescape
from re import sub

from calculator.engine import NO_LOAD, Json, Report, exact
from calculator.sheet.typesetting import in_symbols, in_values, number, symbol


def working_lines(report: Report) -> Iterator[str]:
    """The inputs, the working and the specification."""
    yield "Inputs"
    yield from map(_input_line, report["inputs"])
    if situation := report.get("situation"):
        yield situation["title"]
        yield from map(_input_line, situation["inputs"])
        yield from (f"  {statement}" for statement in situation["statements"])
        for section in situation["working"]:
            yield from _section_lines(section, "Loads.")
    if load := (report["governing"] or {}).get("load"):
        yield f"Governing load case: {load}"
    for section in report.get("working_by_mode", report["working"]):
        yield from _section_lines(section, f"Step {section['step']}.")
    for erratum in report["errata"]:
        yield f"Erratum: {erratum['where']}: {erratum['used']} is used for the printed {erratum['printed']}."
    yield f"Not checked: {'; '.join(report['not_checked'])}."
    if report["specification"] and report["shown_verdict"] != NO_LOAD:
        yield f"Specification: {report['specification']}"


def _input_line(given: Json) -> str:
    text = f"{given['text']} (default)" if given["default"] else given["text"]
    return f"  {given['label']}: {text}  {given['note']}".rstrip()


def _section_lines(section: Json, lead: str) -> Iterator[str]:
    yield f"{lead} {section['title']}".rstrip()
    for line in section["lines"]:
        source = f"  [{line['source']}]" if line["source"] else ""
        title = f"Our safeguard: {line['title']}" if "safeguard" in line else line["title"]
        yield f"  {title}{source}"
        yield f"    {_untagged(symbol(line['symbol']))} = {_derivation(line)}"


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

"""Doubts about a row that the user can settle in the preview. One answer holds for every row that is written alike."""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from calculator.engine import SHARED_FIELDS, Problem, UnreadableError, find_product, products_for, quoted
from calculator.files.rows import Row
from catalogue.sheet import Catalogue

Answers = Mapping[str, str]
"""By each question's key."""
_IN_ONE_ROW = "row"


class Question(NamedTuple):
    key: str
    text: str
    options: dict[str, dict[str, str]]
    """In groups under headings, each answer with its label."""
    answer: str


def settle(row: Row, kept: Mapping[str, Any], answers: Answers, catalogue: Catalogue) -> list[Question]:
    """Gives the row's questions, and writes their answers into it. ``kept`` is what its entry adds to it."""
    questions = []
    if question := _which_product(row, answers, catalogue):
        questions.append(question)
        if question.answer:
            row.values["product"] = question.answer
    if row.counted and (question := _whether_in_one_row(row, kept, answers)):
        questions.append(question)
        if question.answer == _IN_ONE_ROW:
            row.values["anchors"] = row.counted.anchors
    return questions


def _which_product(row: Row, answers: Answers, catalogue: Catalogue) -> Question | None:
    name = row.values.get("product")
    if not isinstance(name, str) or name in catalogue.sheets or any(each.field == "product" for each in row.problems):
        return None
    size = _read("size", row.values.get("size"))
    name = _read("product", name)
    if not name or not isinstance(find_product(catalogue, name, size), Problem):
        return None
    named, others = products_for(catalogue, name, size)
    element = {"M": " with studs", "N": " with bars"}.get((size or "")[:1], "")
    groups = {"It could mean": named, "Other products" if named else "Products": others}
    options = {title: {sheet.slug: sheet.title for sheet in sheets} for title, sheets in groups.items() if sheets}
    return _question(f"Which product is “{name}”{element}?", options, answers)


def _whether_in_one_row(row: Row, kept: Mapping[str, Any], answers: Answers) -> Question | None:
    if row.counted is None or row.values.get("anchors") is not None:
        return None
    case = row.case(kept)
    if "anchors" not in case.kind.fields or all(problem.field != "size" for problem in case.problems):
        return None
    in_one_row = f"{row.counted.anchors} anchors in one straight row"
    options = {"": {_IN_ONE_ROW: in_one_row, "other": "Another pattern: the file needs its positions"}}
    return _question(f"How is {quoted(row.counted.text)} laid out?", options, answers)


def _read(name: str, raw: object) -> str | None:
    try:
        return None if raw is None else SHARED_FIELDS[name].parse(raw)
    except UnreadableError:
        return None


def _question(text: str, options: dict[str, dict[str, str]], answers: Answers) -> Question:
    key = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]
    answer = answers.get(key, "")
    return Question(key, text, options, answer if any(answer in group for group in options.values()) else "")

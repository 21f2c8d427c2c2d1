"""A case's values as the text of a form's inputs or a schedule's cells."""

import json
from collections.abc import Mapping


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def as_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    # Texts are compared to find changes, and PostgreSQL gives an object's keys back in an order of its own.
    return json.dumps(value, ensure_ascii=False, default=str, sort_keys=True)


def plain_texts(values: Mapping[str, object]) -> dict[str, str]:
    return {name: as_text(value) for name, value in values.items() if not is_blank(value)}

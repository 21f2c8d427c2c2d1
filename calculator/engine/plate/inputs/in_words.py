"""A plate's lists in words, for an entry's history."""

from typing import Any

from calculator.engine.core.display import exact


def value_in_words(key: str, value: Any) -> str | None:
    if not isinstance(value, list):
        return None
    if key == "positions" and all(map(_is_point, value)):
        return ", ".join(f"({exact(x)}, {exact(y)})" for x, y in value) + " mm"
    if key == "load_sources" and all(isinstance(source, dict) for source in value):
        return ", ".join(f"“{source.get('file')}”" for source in value)
    return None


def _is_point(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(isinstance(part, int | float) for part in value)

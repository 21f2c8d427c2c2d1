"""Reads single JSON values, and collects what is wrong with them."""

import unicodedata
from collections.abc import Collection
from typing import Any

from catalogue.assessed_format.terms import Finding, finding


def shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "null"}[value]
    if isinstance(value, int | float):
        return f"{value:g}" if abs(value) < 1e300 else "NaN or infinity"
    text = "".join(letter if letter.isprintable() else "?" for letter in str(value)[:41])
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


class Values:
    """Each reader returns the value, or notes a problem and returns an empty one."""

    def __init__(self) -> None:
        self.problems: list[Finding] = []

    def refuse(self, path: str, cause: str) -> None:
        if all(problem.field != path for problem in self.problems):
            self.problems.append(finding(path, cause))

    def keyed(
        self, raw: object, path: str, *, required: Collection[str] = (), optional: Collection[str] = ()
    ) -> dict[str, Any]:
        """The object's known keys, in the order that they are listed here."""
        if not isinstance(raw, dict):
            self.refuse(path, f"must be an object, not {shown(raw)}.")
            return {}
        known = [*required, *optional]
        if unknown := [shown(key) for key in raw if key not in known]:
            self.refuse(path, f"cannot have {', '.join(unknown[:5])}. It can have {', '.join(known) or 'nothing'}.")
        for key in required:
            if key not in raw:
                self.refuse(f"{path}/{key}".lstrip("/"), "is required.")
        return {key: raw[key] for key in known if key in raw}

    def listed(self, raw: object, path: str, *, most: int) -> list[Any]:
        if not isinstance(raw, list):
            self.refuse(path, f"must be a list, not {shown(raw)}.")
        elif not raw:
            self.refuse(path, "are required: give at least one.")
        elif len(raw) > most:
            self.refuse(path, f"can hold at most {most}.")
        else:
            return raw
        return []

    def text(self, raw: object, path: str, *, longest: int) -> str:
        if not isinstance(raw, str):
            self.refuse(path, f"must be text, not {shown(raw)}.")
        elif not raw.strip():
            self.refuse(path, "is required.")
        elif len(raw) > longest:
            self.refuse(path, f"is longer than the limit of {longest} characters.")
        elif any(unicodedata.category(letter) in ("Cc", "Cf", "Cs", "Cn", "Zl", "Zp") for letter in raw):
            self.refuse(path, "must be one line, with no control or invisible characters.")
        else:
            return " ".join(raw.split())
        return ""

    def number(self, raw: object, path: str, *, least: float = 0.01, most: float) -> float:
        if isinstance(raw, bool) or not isinstance(raw, int | float):
            self.refuse(path, f"must be a number, not {shown(raw)}.")
        elif not least <= raw <= most:
            self.refuse(path, f"must be from {least:g} to {most:g}, not {shown(raw)}.")
        else:
            return int(raw) if raw == int(raw) else raw
        return 0

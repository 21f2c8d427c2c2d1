"""Text that is too long to keep in a draft."""

from collections.abc import Mapping

from calculator.designing.editors import all_editors
from calculator.designing.editors.grids.tables import TABLES
from calculator.details import DETAIL_FIELDS
from calculator.engine import MAX_TEXT_LENGTH

_LOAD_CASES = (*TABLES, "load_sources")
"""Only the length of the form limits these."""
_LIMITS = {"entry_fingerprints": 3 * MAX_TEXT_LENGTH}
"""It has about 30 characters for each input."""
_LABELS = {"new_project": "Name of the new project"}


def too_long(typed: Mapping[str, str]) -> list[str]:
    """The names of the fields that pass the limit. A browser sends each line break as two characters."""
    return [
        name
        for name, text in typed.items()
        if name not in _LOAD_CASES and len(text) - text.count("\r\n") > _LIMITS.get(name, MAX_TEXT_LENGTH)
    ]


def label_of(name: str) -> str:
    for fields in (DETAIL_FIELDS, *(editor.fields for editor in all_editors())):
        if name in fields:
            return fields[name].label
    return _LABELS.get(name, name.replace("_", " ").capitalize())

"""An editor says how its kind of design is typed in the wizard and on the select page."""

from functools import cache

from calculator.designing.editors.editor import Editor
from calculator.designing.editors.plate import PlateEditor
from calculator.designing.editors.row import RowEditor
from calculator.engine import KINDS, PLATE, ROW, Kind

EDITORS: dict[str, type[Editor]] = {ROW.name: RowEditor, PLATE.name: PlateEditor}
"""A kind that has none here gets the plain one."""


@cache
def editor_for(kind: Kind) -> Editor:
    return EDITORS.get(kind.name, Editor)(kind)


def all_editors() -> list[Editor]:
    return [editor_for(kind) for kind in KINDS.values()]

"""An editor says how its kind of design is typed in the wizard and on the select page."""

from functools import cache

from calculator.designing.editors.barrier import BarrierEditor
from calculator.designing.editors.editor import Editor
from calculator.designing.editors.ledger import LedgerEditor
from calculator.designing.editors.plant import PlantPlateEditor, PlantRowEditor
from calculator.designing.editors.plate import PlateEditor
from calculator.designing.editors.row import RowEditor
from calculator.designing.editors.starter_bars import StarterBarsEditor
from calculator.engine import KINDS, PLATE, ROW, Kind

EDITORS: dict[str, type[Editor]] = {
    ROW.name: RowEditor,
    PLATE.name: PlateEditor,
    "barrier": BarrierEditor,
    "ledger": LedgerEditor,
    "plant": PlantRowEditor,
    "plant_base": PlantPlateEditor,
}
"""A kind that has none here gets the plain one."""


@cache
def editor_for(kind: Kind, *, for_starter_bars: bool = False) -> Editor:
    if for_starter_bars and kind is ROW:
        return StarterBarsEditor(kind)
    return EDITORS.get(kind.name, Editor)(kind)


def all_editors() -> list[Editor]:
    return [editor_for(kind) for kind in KINDS.values()]

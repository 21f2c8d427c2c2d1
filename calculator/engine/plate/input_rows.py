"""A plate's own inputs, as its sheet lists them."""

from collections import Counter

from calculator.engine.core.display import counted, shortened
from calculator.engine.core.lines import Json
from calculator.engine.plate.inputs import sources
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import DEFAULT_WELD_CATEGORY, PLATE_FIELDS, PSI_KEYS, UNFACTORED
from calculator.engine.plate.inputs.flat import CASE_FIELD, plate_to_flat
from calculator.engine.plate.result import PlateResult

_MAX_UNREAD_SHOWN = 400
"""Characters of a value that could not be read."""


def own_input_rows(result: PlateResult) -> list[Json]:
    case = result.case
    fixing = result.fixing
    count = len(case.loads or ())
    unread = dict(case.unread)
    typed = plate_to_flat(case.changed(loads=None).as_json() if count else case.as_json())
    when_absent = {"standoff_type": "Plate on the concrete", "dense_reinforcement": "No"}
    when_absent["column_weld_category"] = DEFAULT_WELD_CATEGORY
    rows = []
    for name, field in PLATE_FIELDS.items():
        given = typed.get(name)
        if given is None and _is_left_out(name, case):
            continue
        if name == "load_sources" and case.load_sources:
            text = sources.load_sources_in_words(case)
        elif name == "loads" and count:
            given = text = counted(count, "load case")
        elif name == UNFACTORED and case.unfactored_loads:
            text = _unfactored_in_words(case)
        elif CASE_FIELD[name] in unread:
            text = shortened(given or "", _MAX_UNREAD_SHOWN)
        elif given is None:
            text = when_absent.get(name, field.if_empty)
        elif name == "positions":
            text = ", ".join(f"({line})" for line in given.splitlines()) + " mm"
        else:
            text = field.show(field.parse(given))
        is_idle = name == "dense_reinforcement" and case.dense_reinforcement and fixing and fixing.depth >= 100
        rows.append(
            {
                "name": name,
                "label": field.label,
                "symbol": field.symbol,
                "text": text or "Not given",
                "default": given is None and fixing is not None,
                "note": "Changes no capacity at a depth of 100 mm or more." if is_idle else "",
            }
        )
    return rows


def _is_left_out(name: str, case: PlateCase) -> bool:
    """Whether an input that was not given needs no row."""
    column = case.column
    if name == "column_length" and column:
        return column.shape == "round"
    if name == "column_weld_category" and column:
        return column.weld is None
    if name == "plate_yield" or CASE_FIELD[name] == "column":
        return column is None
    if name == "loads":
        return case.unfactored_loads is not None
    return name in ("load_sources", UNFACTORED, *PSI_KEYS)


def _unfactored_in_words(case: PlateCase) -> str:
    actions = Counter(load.action for load in case.unfactored_loads or ())
    given = ", ".join(f"{actions[action]:,} {action}" for action in "GQWE" if actions[action])
    count = len(case.load_cases) - len(case.loads or ())
    return f"{given}, in {counted(count, 'combination')}" if count else given

"""The editors of plant in an earthquake, whose foot is fixed by a row or by a plate."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from calculator.designing.editors.editor import CONCRETE_INPUTS, JOB_STEP
from calculator.designing.editors.plant_feet import (
    FEET,
    FOOTPRINT_FIELDS,
    LAYOUT,
    SPANS,
    as_footprint,
    feet_text,
    footprint_faults,
    has_footprint,
)
from calculator.designing.editors.row import RowEditor
from calculator.designing.editors.situation import SituationEditor
from calculator.designing.editors.situation_plate import SituationPlateEditor
from calculator.engine import CODE_KEYS, Case, Group, Json, Kind, listed

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

_CODE = "plant_code"


class _PlantEditor(SituationEditor):
    subject = "this foot"
    job_title = "The plant"
    own_fields = FOOTPRINT_FIELDS
    asks_for_category = True

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.fields = {**self.fields, FEET: replace(self.fields[FEET], label="Positions of the feet")}

    def situation_groups(self) -> dict[str, tuple[str, ...]]:
        groups = super().situation_groups()
        return {
            title: tuple(each for name in names for each in ((*FOOTPRINT_FIELDS, FEET) if name == FEET else (name,)))
            for title, names in groups.items()
        }

    def site_groups(self) -> tuple[Group, ...]:
        category = Group(JOB_STEP, "Anchors in an earthquake", ("seismic_category", "filled_holes"))
        return category, *super().site_groups()

    def no_choice(self, key: str) -> str:
        return "None: my own coefficient" if key == "code" else super().no_choice(key)

    def as_reopened(self, typed: Mapping[str, str], case: Json) -> dict[str, str]:
        return super().as_reopened(typed, case) | as_footprint(typed.get(FEET, ""))

    def read(self, inputs: Mapping[str, str]) -> Case:
        of_other_codes = self._of_other_codes(inputs)
        used = {name: text for name, text in inputs.items() if name not in of_other_codes}
        case = super().read(used | {FEET: feet_text(inputs)})
        if faults := " ".join(footprint_faults(inputs).values()):
            problems = (replace(each, message=faults) if each.part == FEET else each for each in case.problems)
            return replace(case, problems=tuple(problems))
        return case

    def unused(self, design: "Design") -> dict[str, str]:
        typed = design.typed
        notes = super().unused(design)
        if kept := [self.fields[name].label.lower() for name in self._of_other_codes(typed) if name in typed]:
            notes[_CODE] = f"Kept, but not used with this choice: {listed(kept, 'and')}."
        if has_footprint(typed) and FEET in typed:
            notes[LAYOUT] = "The coordinates that you typed are kept, but not used."
        return notes

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        super().adjust(design, states)
        if _CODE not in states:
            return
        typed = design.typed
        of_other_codes = self._of_other_codes(typed)
        presets = [each.field.name for each in self.presets if each.filled.keys() <= set(of_other_codes)]
        for name in (*of_other_codes, *presets, *((FEET,) if has_footprint(typed) else SPANS)):
            states[name]["hidden"] = True
        states[LAYOUT] |= {"value": typed[LAYOUT] if has_footprint(typed) else ""}
        if has_footprint(typed):
            for name, error in (footprint_faults(typed) or {LAYOUT: states[FEET]["error"]}).items():
                states[name]["error"] = error
            states[FEET]["error"] = ""

    def adjust_for_select(self, typed: Mapping[str, str], states: dict[str, Json]) -> None:
        """There no input comes or goes as one types, so the choices that would need others are left to the wizard."""
        super().adjust_for_select(typed, states)
        for name in (*self._of_other_codes(typed), *((FEET,) if has_footprint(typed) else SPANS)):
            states[name]["hidden"] = True
        for name in (_CODE, LAYOUT):
            states[name]["choices"] = [each for each in states[name]["choices"] if each[0] == states[name]["value"]]

    def _of_other_codes(self, typed: Mapping[str, str]) -> list[str]:
        """The inputs that the chosen standard does not ask for."""
        code = typed.get(_CODE, "")
        if code and code not in CODE_KEYS:
            return []
        of_any = dict.fromkeys(("horizontal", *(key for keys in CODE_KEYS.values() for key in keys)))
        return [self.situation.names[key] for key in of_any if key not in CODE_KEYS.get(code, ("horizontal",))]


class PlantRowEditor(_PlantEditor, RowEditor):
    derived = ("shear_angle", "side_edge")

    def site_groups(self) -> tuple[Group, ...]:
        category, _ = super().site_groups()
        return category, Group(JOB_STEP, "Concrete", (*CONCRETE_INPUTS, "edge"))

    def why_nothing_is_asked(self, step: int) -> str:
        return "An earthquake may push straight at the edge." if step == 4 else ""


class PlantPlateEditor(_PlantEditor, SituationPlateEditor):
    pass

"""An anchor that the engine has passed, with what a list shows of it."""

from dataclasses import dataclass
from functools import cached_property

from calculator.engine.anchor.parts import adhesive_per_hole, capsules, choose_stud, drilled_volume
from calculator.engine.core.checking import AnyResult, report, summary
from calculator.engine.core.display import exact
from calculator.engine.core.fields import STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import has_no_load
from calculator.engine.plate import design as plate
from calculator.engine.plate.result import PlateResult
from catalogue.sheet import Part

CHOSEN = ("product", "size", "steel", "depth")
"""The fields of a case that a selection fills in."""


def anchor_name(fixing: Fixing) -> str:
    steel = STEELS[fixing.steel].replace("Grade", "grade")
    return f"{fixing.size.name} {steel}, {exact(fixing.depth)} mm deep"


def is_unloaded(result: AnyResult) -> bool:
    """A pass that people are shown as "No load". The report is made only where nothing at all is used."""
    return result.peak_utilisation == 0 and has_no_load(report(result))


@dataclass(frozen=True)
class Option:
    result: AnyResult
    fixing: Fixing
    lacks: tuple[str, ...] = ()
    """What the selection's case asked for besides capacity, and this anchor has not."""

    @classmethod
    def of(cls, result: AnyResult) -> "Option":
        if result.fixing is None:
            raise ValueError("A refused case is no option.")
        return cls(result, result.fixing)

    @property
    def chosen(self) -> Json:
        fixing = self.fixing
        depth = int(fixing.depth) if fixing.depth == int(fixing.depth) else fixing.depth
        return {"product": fixing.sheet.slug, "size": fixing.size.name, "steel": fixing.steel, "depth": depth}

    @property
    def name(self) -> str:
        return anchor_name(self.fixing)

    @property
    def governing(self) -> str:
        return self.result.governing_label

    @cached_property
    def cautions(self) -> list[str]:
        return summary(self.result)["cautions"]

    @property
    def drilled_volume(self) -> float:
        return drilled_volume(self.fixing.size, self.fixing.depth)

    @property
    def capsules(self) -> list[Part]:
        return capsules(self.fixing.sheet, self.fixing.size, self.fixing.depth)

    @property
    def adhesive(self) -> float | None:
        """ml in a hole, or None where capsules are used."""
        return None if self.capsules else adhesive_per_hole(self.fixing.sheet, self.fixing.size, self.fixing.depth)

    @property
    def stud(self) -> Part | None:
        return choose_stud(self.fixing)

    @property
    def steel_part(self) -> str:
        stud = self.stud
        return stud.number if stud else "Bar" if self.fixing.sheet.kind == "bar" else "Threaded rod"

    @property
    def utilisation(self) -> dict[str, float | None]:
        """A row's as its result gives them. For a plate, each mode's largest under any load case."""
        if isinstance(self.result, PlateResult):
            each = [checked.utilisation for checked in self.result.loads]
            values = {mode: [value for used in each if (value := used[mode]) is not None] for mode in plate.MODES}
            return {mode: max(found, default=None) for mode, found in values.items()}
        return {name: getattr(self.result.utilisation, name) for name in ("tension", "shear", "combined")}

    def as_json(self) -> Json:
        result, stud = self.result, self.stud
        load = {"load": result.governing_load} if isinstance(result, PlateResult) else {}
        return self.chosen | {
            "utilisation": self.utilisation,
            "peak_utilisation": result.peak_utilisation,
            "governing": load | {"mode": result.governing_mode},
            "drilled_ml": self.drilled_volume,
            "adhesive_ml": self.adhesive,
            "capsules": [part.number for part in self.capsules],
            "stud": stud and stud.number,
            "cautions": self.cautions,
            "lacks": list(self.lacks),
        }

"""An anchor that the engine has passed, with what a list shows of it."""

from dataclasses import dataclass
from functools import cached_property

from calculator.engine.anchor.parts import adhesive_per_hole, capsules, choose_stud, drilled_volume
from calculator.engine.core.checking import summary
from calculator.engine.core.display import exact
from calculator.engine.core.fields import BY_STANDARD, STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.result import Result
from catalogue.sheet import Part, Sheet

CHOSEN = ("product", "size", "steel", "depth")
"""The fields of a case that a selection fills in."""


def anchor_name(fixing: Fixing) -> str:
    steel = STEELS[fixing.steel].replace("Grade", "grade")
    return f"{fixing.size.name} {steel}, {exact(fixing.depth)} mm deep"


def rests_on_aci(sheet: Sheet) -> bool:
    return sheet.rules.get("standard") == "aci"


def basis_cautions(sheet: Sheet) -> list[str]:
    if not rests_on_aci(sheet):
        return []
    return [
        "Rests on ACI 318 data, not EN 1992-4 (AS 5216): its seismic rating is no C1 or C2 assessment. "
        "Confirm that the project accepts it."
    ]


@dataclass(frozen=True)
class Option:
    result: Result
    fixing: Fixing
    lacks: tuple[str, ...] = ()
    """What the selection's case asked for besides capacity, and this anchor has not."""

    @classmethod
    def of(cls, result: Result) -> "Option":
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
        quick = self.result.case.kind.quick_cautions
        own = quick(self.result) if quick else summary(self.result)["cautions"]
        return [*own, *basis_cautions(self.fixing.sheet), *self._default_category]

    @property
    def _default_category(self) -> list[str]:
        """Beside products that were checked as static, it must say why it looks weak."""
        case = self.result.case
        fixing = self.fixing
        if (
            case.seismic_category
            or not fixing.for_earthquake
            or case.kind.moves.method(case, fixing.sheet) != BY_STANDARD
        ):
            return []
        return [
            f"Checked for earthquake, as this product's category is {fixing.seismic_category} when none is given. "
            "For static loads, set the seismic category to None."
        ]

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
        if stud := self.stud:
            return stud.number
        return "Bar" if self.fixing.sheet.kind == "bar" else "Threaded rod"

    def as_json(self) -> Json:
        result = self.result
        stud = self.stud
        load: Json = {} if result.governing_load is None else {"load": result.governing_load}
        return self.chosen | {
            "utilisation": result.utilisations,
            "peak_utilisation": result.peak_utilisation,
            "governing": load | {"mode": result.governing_mode},
            "drilled_ml": self.drilled_volume,
            "adhesive_ml": self.adhesive,
            "capsules": [part.number for part in self.capsules],
            "stud": stud and stud.number,
            "cautions": self.cautions,
            "lacks": list(self.lacks),
        }

"""Everything typed for one design. Each page carries all of it, so that no two tabs can mix their designs."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from calculator.engine import checking
from calculator.engine.case import Problem
from calculator.engine.checking import AnyCase, AnyResult
from calculator.engine.families import FAMILIES
from calculator.engine.lines import Json
from calculator.engine.plate.case import is_plate
from calculator.engine.plate.flat import to_flat
from calculator.engine.scope import find_size
from calculator.services.checks import check_case
from calculator.wizard.kinds import ALL_STEPS, KINDS, PLATE, ROW, Kind
from catalogue.sheet import Sheet, Size

RECORD_KEYS = ("location", "drawing_reference", "quantity", "project", "new_project", "entry", "entry_version")
"""Where the design is to be saved."""
KEYS = frozenset({"kind", "country", "shown_load", *RECORD_KEYS, *ROW.fields, *PLATE.fields})


class Design:
    def __init__(self, typed: Mapping[str, Any], step: int = 1) -> None:
        self.typed: dict[str, str] = {key: str(text) for key, text in typed.items() if key in KEYS and text != ""}
        self.kind: Kind = KINDS.get(self.typed.get("kind", ""), ROW)
        self.step = step

    @classmethod
    def from_post(cls, data: Mapping[str, Any]) -> "Design":
        return cls(data, read_step(data.get("step")))

    def changed(self, changes: Mapping[str, Any]) -> "Design":
        # New coordinates would go unused under a pattern.
        pattern = {"pattern": ""} if "positions" in changes else {}
        return Design({**self.typed, **pattern, **changes}, self.step)

    def number(self, key: str) -> int | None:
        """A record's id or version, if one is there."""
        text = self.typed.get(key, "")
        return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None

    @cached_property
    def inputs(self) -> dict[str, str]:
        """What was typed for the case itself."""
        return {name: text for name, text in self.typed.items() if name in self.kind.fields}

    @cached_property
    def case(self) -> AnyCase:
        values = self.kind.to_case(self.inputs)
        return checking.read_case({"plate": None} | values if self.kind is PLATE else values)

    @cached_property
    def result(self) -> AnyResult:
        return check_case(self.case)

    @cached_property
    def report(self) -> Json:
        return checking.report(self.result)

    @property
    def sheet(self) -> Sheet | None:
        return self.result.sheet

    @cached_property
    def size(self) -> Size | None:
        return find_size(self.sheet, self.case.size) if self.sheet else None

    @property
    def steps(self) -> tuple[int, ...]:
        return FAMILIES[self.sheet.family if self.sheet and self.kind is ROW else "en"].steps

    @property
    def is_one_page(self) -> bool:
        return self.step == ALL_STEPS

    @property
    def lacks_loads(self) -> bool:
        return self.kind is ROW and not (self.typed.get("tension", "").strip() or self.typed.get("shear", "").strip())

    @cached_property
    def verdict(self) -> str:
        """``pending`` while an input is only still to come: that is neither a pass nor a refusal."""
        problems = self.result.problems
        if all(problem.missing for problem in problems) and (problems or self.lacks_loads):
            return "pending"
        return self.result.verdict

    def step_of(self, problem: Problem) -> int:
        step = self.kind.step_of(next(iter(self.kind.inputs_of(problem.field)), ""))
        return step if step in self.steps else ALL_STEPS

    @cached_property
    def asked(self) -> list[str]:
        return [name for group in self.kind.groups_of(self.step) for name in group.names]

    @cached_property
    def problems_here(self) -> list[Problem]:
        return [each for each in self.result.problems if set(self.kind.inputs_of(each.field)) & set(self.asked)]


def read_step(raw: object) -> int:
    return {"all": ALL_STEPS, **{str(step): step for step in range(7)}}.get(str(raw), 1)


def typed_from_case(case: Mapping[str, object]) -> dict[str, str]:
    """A case's JSON as the text of its inputs."""
    return {"kind": PLATE.name if is_plate(case) else ROW.name, **to_flat(case)}

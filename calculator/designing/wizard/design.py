"""Everything typed for one design. Each page carries all of it, so that no two tabs can mix their designs."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from calculator.designing.wizard.kinds import ALL_STEPS, KINDS, PLATE, ROW, Kind
from calculator.designing.wizard.plate_patterns import PATTERN_FIELDS
from calculator.engine.core import checking
from calculator.engine.core.case import Case, Problem
from calculator.engine.core.checking import AnyCase, AnyResult
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import shown_verdict
from calculator.engine.core.products import find_product
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.scope import find_size
from calculator.engine.plate.inputs.case import is_plate
from calculator.engine.plate.inputs.flat import to_flat
from calculator.register.services.checks import check_case
from catalogue.sheet import Sheet, Size
from catalogue.store import load_catalogue

ENTRY_KEYS = ("entry", "entry_version", "entry_fingerprints", "opened_to_edit")
"""The entry that saving would change, and how it stood when it was opened."""
RECORD_KEYS = ("location", "drawing_reference", "quantity", "project", "new_project", *ENTRY_KEYS)
"""Where the design is to be saved."""
PAGE_KEYS = ("kind", "country", "shown_load", "other_steel", "replaced_anchor")
"""``other_steel`` is the stud's steel while the product is a bar, and the bar's while it is a stud.
``replaced_anchor`` is the one that advice took away."""
KEYS = frozenset({*PAGE_KEYS, *RECORD_KEYS, *ROW.fields, *PLATE.fields})

_NUMBER_REQUIRED = Problem(
    "anchors", "Anchors in the row is required with a spacing. For a single anchor, clear the spacing.", missing=True
)


class Design:
    def __init__(self, typed: Mapping[str, Any], step: int = 1) -> None:
        self.typed: dict[str, str] = {key: str(text) for key, text in typed.items() if key in KEYS and text != ""}
        self.kind: Kind = KINDS.get(self.typed.get("kind", ""), ROW)
        self.step = step

    @classmethod
    def from_post(cls, data: Mapping[str, Any]) -> "Design":
        """A list always sends a choice. One that still shows the default that it was drawn with was not made."""
        design = cls(data, read_step(data.get("step")))
        untouched = str(data.get("untouched", "")).split()
        if not untouched:
            return design
        defaults = design.default_choices
        return design.changed({name: "" for name in untouched if design.typed.get(name) == defaults.get(name, "")})

    def changed(self, changes: Mapping[str, Any]) -> "Design":
        # New coordinates would go unused under a pattern.
        pattern = dict.fromkeys(PATTERN_FIELDS, "") if "positions" in changes else {}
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
        if self.lacks_anchor_count:
            return check_case(replace(self.case, problems=(*self.case.problems, _NUMBER_REQUIRED)))
        return check_case(self.case)

    @cached_property
    def report(self) -> Json:
        return checking.report(self.result)

    @property
    def sheet(self) -> Sheet | None:
        return self.result.sheet

    @cached_property
    def default_choices(self) -> dict[str, str]:
        """What the check takes for each list that is left alone."""
        defaults = {"finish": "zinc", "hole": "dry", "sustained": "false", "dense_reinforcement": "false"}
        sheet = find_product(load_catalogue(), self.case.product, self.case.size)
        if isinstance(sheet, Sheet):
            defaults["steel"] = sheet.steels[0]
        return defaults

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

    @property
    def needs_load(self) -> bool:
        """A bar that is to be developed has its answer without one."""
        if self.lacks_loads and "development_length" in self.report:
            return self.report["developed"] is False
        return self.lacks_loads

    @property
    def lacks_anchor_count(self) -> bool:
        """A spacing speaks of a neighbour. Without their number the engine would check a single anchor."""
        return isinstance(self.case, Case) and bool(self.case.spacing) and not self.typed.get("anchors", "").strip()

    @cached_property
    def verdict(self) -> str:
        """``pending`` while an input is only still to come: that is neither a pass nor a refusal."""
        problems = self.result.problems
        if all(problem.missing for problem in problems) and (problems or self.needs_load):
            return "pending"
        return shown_verdict(self.report)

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

"""Everything typed for one design. Each page carries all of it, so that no two tabs can mix their designs."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from calculator import engine
from calculator.designing.editors import all_editors, editor_for
from calculator.designing.editors.editor import ALL_STEPS
from calculator.details import DETAIL_FIELDS
from calculator.engine import (
    KINDS,
    LAST_STEP,
    Case,
    Problem,
    Report,
    Result,
    default_kind,
    family_of,
    find_product,
    find_size,
    kind_of,
    to_flat,
)
from catalogue.sheet import Catalogue, Sheet, Size

ENTRY_KEYS = ("entry", "entry_version", "entry_fingerprints", "opened_to_edit")
"""The entry that saving would change, and how it stood when it was opened."""
RECORD_KEYS = (*DETAIL_FIELDS, "project", "new_project", *ENTRY_KEYS)
"""Where the design is to be saved."""
PAGE_KEYS = ("kind", "country", "shown_load", "other_steel", "replaced_anchor")
"""``other_steel`` is the stud's steel while the product is a bar, and the bar's while it is a stud.
``replaced_anchor`` is the one that advice took away."""


class Design:
    def __init__(self, typed: Mapping[str, Any], catalogue: Catalogue, step: int = 1) -> None:
        keys = {*PAGE_KEYS, *RECORD_KEYS}.union(*(editor.fields for editor in all_editors()))
        self.typed: dict[str, str] = {key: str(text) for key, text in typed.items() if key in keys and text != ""}
        self.catalogue = catalogue
        self.kind = KINDS.get(self.typed.get("kind", "")) or default_kind()
        self.editor = editor_for(self.kind)
        self.step = step

    @classmethod
    def from_post(cls, data: Mapping[str, Any], catalogue: Catalogue) -> "Design":
        """A list always sends a choice. One that still shows the default that it was drawn with was not made."""
        design = cls(data, catalogue, read_step(data.get("step")))
        untouched = str(data.get("untouched", "")).split()
        if not untouched:
            return design
        defaults = design.default_choices
        return design.changed({name: "" for name in untouched if design.typed.get(name) == defaults.get(name, "")})

    def changed(self, changes: Mapping[str, Any]) -> "Design":
        cleared = {name: "" for editor in all_editors() for name in editor.cleared_by(changes)}
        return Design({**self.typed, **cleared, **changes}, self.catalogue, self.step)

    def number(self, key: str) -> int | None:
        return typed_number(self.typed, key)

    @cached_property
    def inputs(self) -> dict[str, str]:
        """What was typed for the case itself."""
        return {name: text for name, text in self.typed.items() if name in self.editor.fields}

    @cached_property
    def case(self) -> Case:
        return self.editor.read(self.inputs)

    @cached_property
    def question(self) -> Problem | None:
        return self.editor.question(self)

    @cached_property
    def result(self) -> Result:
        case = replace(self.case, problems=(*self.case.problems, self.question)) if self.question else self.case
        return engine.check(case, self.catalogue)

    @cached_property
    def report(self) -> Report:
        return engine.report(self.result)

    @property
    def sheet(self) -> Sheet | None:
        return self.result.sheet

    @cached_property
    def default_choices(self) -> dict[str, str]:
        """What the check takes for each list that is left alone."""
        defaults = {"finish": "zinc", "hole": "dry", "sustained": "false", "dense_reinforcement": "false"}
        sheet = find_product(self.catalogue, self.case.product, self.case.size)
        if isinstance(sheet, Sheet):
            defaults["steel"] = sheet.steels[0]
        return defaults

    @cached_property
    def size(self) -> Size | None:
        return find_size(self.sheet, self.case.size) if self.sheet else None

    @property
    def steps(self) -> tuple[int, ...]:
        return tuple(step.number for step in self.kind.steps(self.sheet))

    @property
    def concludes(self) -> bool:
        return self.step in (ALL_STEPS, LAST_STEP)

    @property
    def develops_bars(self) -> bool:
        return self.sheet is not None and family_of(self.sheet).develops_bars and not self.kind.objection(self.sheet)

    @property
    def is_one_page(self) -> bool:
        return self.step == ALL_STEPS

    @property
    def lacks_loads(self) -> bool:
        return self.editor.lacks_loads(self.typed)

    @property
    def needs_load(self) -> bool:
        """A bar that is to be developed has its answer without one."""
        if self.lacks_loads and self.develops_bars:
            return self.result.fixing is not None and not self.result.is_developed
        return self.lacks_loads

    @cached_property
    def verdict(self) -> str:
        """``pending`` while an input is only still to come: that is neither a pass nor a refusal."""
        problems = self.result.problems
        if all(problem.missing for problem in problems) and (problems or self.needs_load):
            return "pending"
        return self.report["shown_verdict"]

    def step_of(self, problem: Problem) -> int:
        step = self.editor.step_of(next(iter(self.editor.inputs_of(problem.field)), ""))
        return step if step in self.steps else ALL_STEPS

    @cached_property
    def asked(self) -> list[str]:
        return [name for group in self.editor.groups_of(self.step) for name in group.names]

    @cached_property
    def problems_here(self) -> list[Problem]:
        return [each for each in self.result.problems if set(self.editor.inputs_of(each.field)) & set(self.asked)]


def typed_number(typed: Mapping[str, str], key: str) -> int | None:
    """A record's id or version, if one is there."""
    text = typed.get(key, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def read_step(raw: object) -> int:
    return {"all": ALL_STEPS, **{str(step): step for step in range(7)}}.get(str(raw), 1)


def typed_from_case(case: Mapping[str, object]) -> dict[str, str]:
    """A case's JSON as the text of its inputs."""
    return {"kind": kind_of(case).name, **to_flat(case)}

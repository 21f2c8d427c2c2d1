"""Everything typed for one design. Each page carries all of it, so that no two tabs can mix their designs."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from calculator import engine
from calculator.designing.editors import all_editors, editor_for
from calculator.designing.editors.editor import ALL_STEPS, JOB_STEP
from calculator.designing.editors.row import STARTER_BARS
from calculator.details import DETAIL_FIELDS
from calculator.engine import (
    KINDS,
    LAST_STEP,
    NO_CATEGORY,
    Case,
    Problem,
    Report,
    Result,
    category_in_force,
    default_category,
    default_kind,
    family_for,
    find_product,
    find_size,
    kind_of,
    to_flat,
)
from calculator.register.services.defaults import takes_method
from catalogue.sheet import Catalogue, Sheet, Size

ENTRY_KEYS = ("entry", "entry_version", "entry_fingerprints", "opened_to_edit")
"""The entry that saving would change, and how it stood when it was opened."""
RECORD_KEYS = (*DETAIL_FIELDS, "reason", "project", "new_project", *ENTRY_KEYS)
"""Where the design is to be saved."""
PAGE_KEYS = ("kind", "job", "country", "shown_load", "other_steel", "replaced_anchor", "default_method")
"""``other_steel`` is the stud's steel while the product is a bar, and the bar's while it is a stud.
``replaced_anchor`` is the one that advice took away.
``default_method`` is the project's, which stands in for an empty method wherever the product allows it."""


class Design:
    def __init__(self, typed: Mapping[str, Any], catalogue: Catalogue, step: int = 1) -> None:
        keys = {*PAGE_KEYS, *RECORD_KEYS}.union(*(editor.fields for editor in all_editors()))
        self.typed: dict[str, str] = {key: str(text) for key, text in typed.items() if key in keys and text != ""}
        self.catalogue = catalogue
        self.kind = KINDS.get(self.typed.get("kind", "")) or default_kind()
        self.editor = editor_for(self.kind, for_starter_bars=self.typed.get("job") == STARTER_BARS)
        self.step = step

    @classmethod
    def from_post(cls, data: Mapping[str, Any], catalogue: Catalogue) -> "Design":
        """A list always sends a choice. One that still shows the default that it was drawn with was not made."""
        design = cls(data, catalogue, read_step(data.get("step")))
        untouched = str(data.get("untouched", "")).split()
        changes = {name: "" for name in untouched if design.typed.get(name) == design.default_choices.get(name, "")}
        changes |= design.editor.from_controls(design, data)
        return design.changed(changes) if changes else design

    def changed(self, changes: Mapping[str, Any]) -> "Design":
        # Kinds share inputs, so only the one that will read them may convert them.
        kind = KINDS.get(str(changes.get("kind", "")), self.kind)
        converted = editor_for(kind).as_typed(self.typed, changes)
        return Design({**self.typed, **converted}, self.catalogue, self.step)

    @property
    def controls(self) -> Mapping[str, Any]:
        return self.editor.controls(self.typed)

    def applied(self, changes: Mapping[str, Any]) -> "Design":
        """After a button's changes. Another product keeps the category that was in force."""
        design = self.changed(changes)
        if "product" not in changes or changes.get("seismic_category"):
            return design
        if self.category == NO_CATEGORY and design.follows_products_category:
            return design
        return design.with_category(self.category)

    def with_category(self, category: str) -> "Design":
        """It is written out only if it would not be in force anyway."""
        return self if category == self.category else self.changed({"seismic_category": category})

    def number(self, key: str) -> int | None:
        return typed_number(self.typed, key)

    @cached_property
    def inputs(self) -> dict[str, str]:
        """What was typed for the case itself, and the project's method where that applies."""
        return self._typed_inputs | ({"method": self.typed["default_method"]} if self.takes_default_method else {})

    @cached_property
    def _typed_inputs(self) -> dict[str, str]:
        return {name: text for name, text in self.typed.items() if name in self.editor.fields}

    @cached_property
    def _typed_case(self) -> Case:
        return self.editor.read(self._typed_inputs)

    @cached_property
    def takes_default_method(self) -> bool:
        return takes_method(self._typed_case, self.typed.get("default_method"), self.catalogue)

    @cached_property
    def case(self) -> Case:
        case = self.editor.read(self.inputs) if self.takes_default_method else self._typed_case
        return self.editor.as_offered(case, self.category)

    @cached_property
    def named_sheet(self) -> Sheet | None:
        """The product, found without a check."""
        sheet = find_product(self.catalogue, self._typed_case.product, self._typed_case.size)
        return sheet if isinstance(sheet, Sheet) else None

    @property
    def category(self) -> str:
        """The seismic category that is in force."""
        return category_in_force(self._typed_case, self.named_sheet)

    @property
    def follows_products_category(self) -> bool:
        """A seismic data sheet's own method has no static check, so with no category chosen it brings its own."""
        return "method" in self.kind.fields and not self.editor.asks_for_category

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
        category = self._typed_case.usual_category or default_category(self.named_sheet)
        if self.editor.asks_for_category and category == NO_CATEGORY:
            category = ""
        defaults |= {"seismic_category": category, "filled_holes": "false"}
        if self.named_sheet:
            defaults["steel"] = self.named_sheet.steels[0]
        return defaults

    @cached_property
    def size(self) -> Size | None:
        return find_size(self.sheet, self.case.size) if self.sheet else None

    @property
    def steps(self) -> tuple[int, ...]:
        steps = (
            family_for(self.case, self.sheet).steps
            if self.sheet and self.develops_bars
            else self.kind.steps(self.sheet)
        )
        first = (JOB_STEP,) if self.editor.groups_of(JOB_STEP) else ()
        return (*first, *(step.number for step in steps))

    @property
    def is_at_job(self) -> bool:
        return self.step == JOB_STEP

    @property
    def concludes(self) -> bool:
        return self.step in (ALL_STEPS, LAST_STEP)

    @property
    def develops_bars(self) -> bool:
        return (
            self.sheet is not None
            and family_for(self.case, self.sheet).develops_bars
            and not self.kind.objection(self.sheet)
        )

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
        if step == JOB_STEP and problem in self.problems_here:
            return self.step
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
    return {"all": ALL_STEPS, "job": JOB_STEP, **{str(step): step for step in range(JOB_STEP, 7)}}.get(str(raw), 1)


def typed_from_case(case: Mapping[str, object]) -> dict[str, str]:
    """A case's JSON as the text of its inputs."""
    return {"kind": kind_of(case).name, **to_flat(case)}

"""How a kind of design is typed. This plain editor serves any kind, from what the kind declares."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from calculator.engine import CHOSEN, Case, Field, Group, Json, Kind, Problem
from calculator.sheet.drawing.figures import report_drawing

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

ALL_STEPS = 0
"""The step number of the one-page view."""
JOB_STEP = -1
"""That of the step which a situation has before the six."""
CONCRETE_INPUTS = ("concrete_strength", "cracked", "member_thickness")
SERVICE_INPUTS = ("hole", "max_temperature", "sustained", "finish")


class Editor:
    """A subclass adds what only its kind's pages have."""

    subject = "these loads"
    """Ends “Choose the anchor for …”."""
    fits_in_url = True
    """Whether the select page may keep the inputs in its URL."""
    unsuited_hint = "does not suit"
    """Beside a product that the kind objects to."""
    starts_template = ""
    """Offers starting points."""
    preceded_by: Mapping[str, str] = {}
    followed_by: Mapping[str, str] = {}
    """By an input's name, a template that goes before or after its group's inputs."""
    is_compact = False
    """Whether step 1 has so many inputs that each shows its hint only when it is in use."""
    settings: tuple[str, ...] = ()
    """Inputs that only say how others are typed."""
    read_together: Mapping[str, tuple[str, ...]] = {}
    """By label, inputs that make sense only together, and that a merge takes from one person."""
    job_title = ""
    """Names the job, for an editor that starts from one and not from its loads."""
    asks_for_category = False
    """Whether a seismic category must be chosen, even if that is None."""
    folded_title = "Earthquake"
    folded: tuple[str, ...] = ("seismic_category", "filled_holes")
    """Rare inputs, which are folded away until they are wanted. They share a step with the product that they suit."""

    also_folded: tuple[str, ...] = ()
    """The titles of other groups that are folded away until they hold a value."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self.fields: Mapping[str, Field] = kind.fields
        usual = (
            replace(group, names=tuple(name for name in group.names if name not in self.folded))
            for group in kind.groups
        )
        rare = Group(1, self.folded_title, tuple(name for name in self.folded if name in kind.fields))
        self.groups: tuple[Group, ...] = tuple(group for group in (*usual, rare) if group.names)

    def groups_of(self, step: int) -> list[Group]:
        if step != ALL_STEPS:
            return [group for group in self.groups if group.step == step]
        # The one page asks for each input once, in fewer groups.
        merged: dict[str, list[str]] = {}
        for group in self.groups:
            names = (name for name in group.names if self.step_of(name) == group.step)
            merged.setdefault(group.joins or group.title, []).extend(names)
        return [Group(ALL_STEPS, title, tuple(names)) for title, names in merged.items()]

    def step_of(self, name: str) -> int:
        """The first step that asks for an input."""
        return next((group.step for group in self.groups if name in group.names), 1)

    def inputs_of(self, case_field: str) -> list[str]:
        """The inputs that make up a field of the case, such as a plate's three dimensions."""
        return [name for name in self.fields if self.kind.json_key(name) == case_field]

    def select_groups(self) -> dict[str, tuple[str, ...]]:
        """The inputs of the select page, by title."""
        groups = {group.title: tuple(name for name in group.names if name not in CHOSEN) for group in self.groups}
        return {title: names for title, names in groups.items() if names}

    def select_defaults(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {}

    def as_begun(self, typed: Mapping[str, str]) -> dict[str, str]:
        """What a new design holds besides these inputs."""
        return {}

    def as_reopened(self, typed: Mapping[str, str], case: Json) -> dict[str, str]:
        """Changes that show a stored case as an engineer would type it. It stays the same case."""
        return {}

    def read(self, inputs: Mapping[str, str]) -> Case:
        return self.kind.read(self.kind.from_flat(inputs))

    def as_offered(self, case: Case, category: str) -> Case:
        """The case with whatever the page offers ready ticked."""
        return case

    def from_controls(self, design: "Design", data: Mapping[str, Any]) -> dict[str, str]:
        """The inputs that a form changed through controls which are not inputs themselves."""
        return {}

    def load_marks(self, design: "Design") -> Json | None:
        """The ticks and shares to show beside the load cases, if this step has any."""
        return None

    def as_typed(self, typed: Mapping[str, str], changes: Mapping[str, Any]) -> Mapping[str, Any]:
        """Changes to a case's own fields, as changes to the inputs that stand for them."""
        return changes

    def controls(self, typed: Mapping[str, str]) -> Json:
        """The context of ``preceded_by`` and ``followed_by``."""
        return {}

    def lacks_loads(self, typed: Mapping[str, str]) -> bool:
        return not any(typed.get(name, "").strip() for name in self.kind.load_fields)

    def question(self, design: "Design") -> Problem | None:
        """What the wizard must be told before it gives a verdict, though the engine would do without."""
        return None

    def idle(self, design: "Design") -> set[str]:
        """Inputs that need not be asked for, besides those that the product has no use for."""
        return set()

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        """Changes how the inputs of a step stand."""

    def adjust_for_select(self, typed: Mapping[str, str], states: dict[str, Json]) -> None:
        """Changes how the inputs of the select page stand. They stay so as one types."""

    def messages(self, design: "Design", problem: Problem) -> list[str]:
        """A problem in the words of the inputs."""
        return [problem.message]

    def unused(self, design: "Design") -> dict[str, str]:
        """For each input whose value was not used, the reason."""
        return dict(design.report["unused"])

    def why_nothing_is_asked(self, step: int) -> str:
        return ""

    def results(self, design: "Design") -> Json:
        """The ``drawing`` and the ``working`` to show, and any more context for the page."""
        return {"drawing": report_drawing(design.report), "working": design.report["working"]}

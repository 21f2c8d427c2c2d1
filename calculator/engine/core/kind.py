"""A kind of design describes itself, once. Nothing outside its package needs to know which kind it has."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from calculator.engine.core.fields import Field
from calculator.engine.core.flat import plain_texts
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import SIX_STEPS, Mode, Step
from calculator.engine.core.report import Report
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.core.warnings import ResultWarning
from catalogue.sheet import Catalogue, Sheet

if TYPE_CHECKING:
    from calculator.engine.core.case import Case
    from calculator.engine.core.moves import Moves
    from calculator.engine.core.result import Result


@dataclass(frozen=True, slots=True)
class Group:
    """Inputs that the wizard asks for together."""

    step: int
    title: str
    names: tuple[str, ...]
    joins: str = ""
    """The group that takes these inputs on the one page."""


CONCRETE_KEYS = ("concrete_strength", "cracked", "member_thickness", "hole", "max_temperature")
ANCHOR_GROUP = Group(1, "Anchor", ("product", "size", "steel", "depth"))
SERVICE_GROUP = Group(2, "Installation and service", ("hole", "max_temperature", "sustained"), joins="Concrete")
EARTHQUAKE_GROUP = Group(2, "Earthquake", ("seismic_category", "filled_holes"))


@dataclass(frozen=True, kw_only=True, eq=False)
class Kind:
    name: str
    """Up to ten characters. Reports and entries store it."""
    title: str
    """On the button that chooses it."""
    tag: str = ""
    """Names it in a list. The default kind needs none."""
    noun: str = ""
    """One fixing of it in a sentence, where its name does not serve."""
    description: str

    # What it is given.
    fields: Mapping[str, Field]
    """Each as one line of text: a form's input, or a schedule's column."""
    groups: tuple[Group, ...]
    claims: Callable[[Mapping[str, object]], bool]
    """Whether a case's JSON is of this kind. The kind that was registered last is asked first."""
    claims_fields: Callable[[Mapping[str, object]], bool] | None = None
    """The same for values by field, where their JSON keys would not tell."""
    own_keys: tuple[str, ...] = ()
    """The JSON keys that only this kind takes. Left blank, they are no fault in a case of another kind."""
    read: Callable[[Mapping[str, object]], "Case"]
    to_flat: Callable[[Mapping[str, object]], dict[str, str]] = plain_texts
    """From a case's JSON to the texts of its fields."""
    from_flat: Callable[[Mapping[str, object]], Json] = dict
    json_keys: Mapping[str, str] = field(default_factory=dict)
    """For a field that is part of an object in the JSON, that object's key. Problems are reported under it."""
    defining_field: str = ""
    """Settles a schedule that mixes this kind's columns with another's: it is of this kind only if it has this one."""
    required_fields: tuple[str, ...] = ()
    """Beside another kind's loads, a schedule's columns for this kind are read only if it has all of these."""
    long_fields: Mapping[str, str] = field(default_factory=dict)
    """The fields that may outgrow a spreadsheet's cell, each with the text that joins its parts."""
    members: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """For each object in the JSON, the field that holds each of its keys."""
    opened: Callable[[Mapping[str, Any]], Json] = dict
    """A case's JSON with each value by field, for an object whose keys ``members`` cannot list."""
    nested_schema: Callable[[], Json] = dict
    """The JSON schema of each key that is not simply one of the fields."""
    required: tuple[str, ...] = ()
    """Keys that it needs, besides those that every kind does."""
    anchor_count: Callable[[Mapping[str, Any]], int]
    """In one fixing, from a case's JSON. It is 1 where that cannot be read."""
    demands: Mapping[str, tuple[str, ...]]
    """The keys that an anchor has to cope with, as against those that its designer chooses: loads, concrete, edges."""
    with_choices: Callable[[Json, Json], Json] = lambda later, issued: later
    """A later case's JSON with an issued one's choices, where a key of ``demands`` holds some of those too."""
    as_drawn: Callable[[Json, Report], tuple[Json, str]] = lambda values, report: (values, "")
    """A case's JSON at the most that its drawing note allows, with words for that if it is not the case itself."""
    load_fields: tuple[str, ...]
    """The fields that give its loads. A form waits for one of them."""
    load_cases_key: str = ""
    """The key of its list of named load cases, if it has one."""
    loads_per_anchor: tuple[str, ...] = ()
    """The keys of loads that act on each anchor, and not on the whole fixing."""

    # How it is checked.
    modes: dict[str, Mode]
    steps: Callable[[Sheet | None], tuple[Step, ...]] = lambda sheet: SIX_STEPS
    objection: Callable[[Sheet], str] = lambda sheet: ""
    """Why a product does not suit this kind, if it does not."""
    check: Callable[[Any, Catalogue], "Result"]
    quick_check: Callable[[Any, Catalogue], bool] | None = None
    """Whether a case passes, where that can be told sooner than by ``check``."""
    moves: "Moves"
    narrower: Callable[[Any, Any], list[str]] = lambda original, offered: []
    """What one result's drawing note allows on site, and that of its substitute does not."""
    safeguards: tuple[Safeguard, ...] = ()
    """Its own, for every product that suits it. Each family has others."""

    # What it says.
    summary: Callable[[Any], Json]
    report: Callable[[Any], Report]
    warnings: Callable[[Any], list[ResultWarning]]
    """The same as its report's. A long list asks for this alone, as whole reports are slow to make."""
    quick_cautions: Callable[[Any], list[str]] | None = None
    """For a list of options, where the summary's cautions include some that take a second check to find."""
    unused_inputs: Callable[[Any], dict[str, str]]
    """Likewise the same as its report's ``unused``."""
    upgrade: Callable[[Json], Report] | None = None
    """Brings a stored report of an earlier version up to date, from that report alone."""
    loads_in_brief: Callable[[Mapping[str, Any], Report], str]
    """A line or two for a list, from a case's JSON and its report."""
    figures: Callable[[Any], dict[str, str]]
    """A result's figure for each mode, by label, to set beside another anchor's."""
    key_labels: Mapping[str, str] = field(default_factory=dict)
    """What an entry's history calls each key that holds an object or a list."""
    value_in_words: Callable[[str, Any], str | None] = lambda key, value: None
    """Such a key's value for the history, or None to show its JSON. A refused case's value may be of any shape."""

    @property
    def one(self) -> str:
        """Names one fixing of it in a sentence."""
        return self.noun or self.name

    @property
    def plural(self) -> str:
        """Heads a list of designs of this kind."""
        return f"{self.tag or self.name.capitalize()}s"

    def json_key(self, field_name: str) -> str:
        return self.json_keys.get(field_name, field_name)


KINDS: dict[str, Kind] = {}
"""The first is the default."""


def register_kind(kind: Kind) -> None:
    KINDS[kind.name] = kind


def default_kind() -> Kind:
    return next(iter(KINDS.values()))


def kind_of(values: Mapping[str, object]) -> Kind:
    """Of a case's JSON."""
    return next(kind for kind in reversed(KINDS.values()) if kind.claims(values))


def kind_of_fields(names: Collection[str]) -> Kind:
    """Of a form's inputs or a schedule's columns: the first kind that has most of those which the default lacks."""
    default = default_kind()
    others = [name for name in names if name not in default.fields]
    return max(KINDS.values(), key=lambda kind: sum(name in kind.fields for name in others))


def all_fields() -> dict[str, Field]:
    return {name: declared for kind in KINDS.values() for name, declared in kind.fields.items()}

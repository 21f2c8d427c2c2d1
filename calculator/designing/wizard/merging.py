"""Joins a design with what a colleague has saved to its entry since it was opened."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import Any

from calculator.designing.editors import all_editors
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.fingerprints import fingerprints, meanings, opened_fingerprints
from calculator.details import DETAIL_FIELDS
from calculator.engine import SHARED_FIELDS, all_fields
from calculator.register.services.merging import merge

MAX_LINES_SHOWN = 12


@dataclass(frozen=True, slots=True)
class Part:
    """Inputs that make sense only together, and so are all taken from one person."""

    label: str
    names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Difference:
    key: str
    label: str
    mine: str
    theirs: str


class DesignMerge:
    """``choices`` says "mine" or "theirs" for each clash, by its key. One without a choice counts as mine."""

    def __init__(self, mine: Design, theirs: Design, choices: Mapping[str, str] | None = None) -> None:
        self.mine = mine
        self.theirs = theirs
        self.choices = choices or {}
        opened = opened_fingerprints(mine)
        my_digests = fingerprints(mine)
        their_digests = fingerprints(theirs)
        kinds = {digests["kind"] for digests in (opened, my_digests, their_digests) if "kind" in digests}
        self.parts = _parts(kind_changed=len(kinds) > 1)
        # With nothing known of the entry as it was opened, every difference is a clash.
        base = self._by_part(opened) if opened else {}
        merged = merge(base=base, mine=self._by_part(my_digests), theirs=self._by_part(their_digests))
        self.taken = [self._difference(key) for key in merged.taken]
        self.clashes = [self._difference(clash.name) for clash in merged.clashes]

    @property
    def is_settled(self) -> bool:
        return all(clash.key in self.choices for clash in self.clashes)

    @cached_property
    def design(self) -> Design:
        from_them = self.taken + [clash for clash in self.clashes if self.choices.get(clash.key) == "theirs"]
        names = [name for difference in from_them for name in self.parts[difference.key].names]
        changes = {name: self.theirs.typed.get(name, "") for name in names}
        if "method" in names:
            changes["default_method"] = ""
        # One person's product must not bring another category than the one that is kept.
        category = (self.theirs if "seismic_category" in names else self.mine).category
        return self.mine.changed(changes).with_category(category)

    def _by_part(self, digests: Mapping[str, str]) -> dict[str, tuple[str | None, ...]]:
        return {key: tuple(digests.get(name) for name in part.names) for key, part in self.parts.items()}

    def _difference(self, key: str) -> Difference:
        part = self.parts[key]
        return Difference(
            key, part.label, mine=_shown(part, self.mine, self.theirs), theirs=_shown(part, self.theirs, self.mine)
        )


def choices_in(data: Mapping[str, Any]) -> dict[str, str]:
    """The choices that a form sent."""
    return {name.removeprefix("keep_"): data[name] for name in data if name.startswith("keep_")}


def _labels() -> dict[str, str]:
    return {name: field.label for name, field in {**all_fields(), **DETAIL_FIELDS}.items()} | {"kind": "Kind of fixing"}


def _parts(*, kind_changed: bool) -> dict[str, Part]:
    joined = [Part("Anchor", ("product", "size", "steel"))]
    if kind_changed:
        of_one_kind = (name for name in all_fields() if name not in SHARED_FIELDS)
        joined.append(Part("Kind of fixing, layout and loads", ("kind", *of_one_kind)))
    else:
        joined += [Part(label, names) for editor in all_editors() for label, names in editor.read_together.items()]
    in_joined = {name for part in joined for name in part.names}
    single = [Part(label, (name,)) for name, label in _labels().items() if name not in in_joined]
    return {part.names[0]: part for part in joined + single}


def _shown(part: Part, design: Design, other: Design) -> str:
    values = {name: text for name, text in design.default_choices.items() if name in design.kind.fields}
    values |= {"seismic_category": design.category} | meanings(design)
    other_values = meanings(other)
    texts = {
        name: _value_text(name, values[name], design, other_values.get(name, ""))
        for name in part.names
        if name in values and name != "load_sources"
    }
    if "kind" in texts:
        return "\n".join(text if name == "kind" else f"{_labels()[name]}: {text}" for name, text in texts.items())
    return ", ".join(texts.values()) or "Left empty"


def _value_text(name: str, text: str, design: Design, other_text: str) -> str:
    if name == "kind":
        return design.kind.title
    if name == "product" and design.sheet:
        return design.sheet.title
    if name in ("loads", "unfactored_loads", "positions"):
        return _lines_text(text.splitlines(), other_text.splitlines())
    field = all_fields().get(name)
    if field is None:
        return text
    if field.kind == "flag":
        return {"true": "Yes", "false": "No"}.get(text, text)
    return f"{text} {field.unit}" if field.unit else field.choices.get(text, text)


def _lines_text(lines: list[str], other_lines: list[str]) -> str:
    """Of a long list, the first lines that differ from the other person's."""
    if len(lines) <= MAX_LINES_SHOWN:
        return "\n".join(lines)
    differing = [line for line, other in zip_longest(lines, other_lines) if line and line != other]
    return "\n".join([f"{len(lines):,} lines, of which {len(differing):,} differ", *differing[:MAX_LINES_SHOWN]])

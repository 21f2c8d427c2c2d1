"""Support reactions from an analysis program, and the loads that they put on a plate."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calculator.engine import UNFACTORED, Load, LoadSource, quoted, storable, vertical_in_words
from calculator.files.grid import some
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_axes import ON_STRUCTURE, ON_SUPPORT, Turn, load_terms
from calculator.files.reaction_rows import Reaction, is_mostly_along_z, sift
from calculator.files.reaction_units import column_factor, metric_reading

AXES = ("FX", "FY", "FZ", "MX", "MY", "MZ")

_GRAVITY = re.compile(r"(\d+ )?([\d.]+ ?)?(G|D|DL|SW|dead( load)?|self[ -]?weight)", re.IGNORECASE)
_MAX_SHEET_WARNINGS = 12
_MAX_WARNING_LENGTH = 500
"""These two limits keep a source, with its fingerprints, small enough for one cell of an export."""


class MissingAxisError(UnreadableFileError):
    """The file does not show which axis is up."""


class MissingSignError(UnreadableFileError):
    """The file does not show whether its values are reactions or their opposite."""


class Sense(NamedTuple):
    """What a file shows of its signs."""

    acting_on: str
    """``ON_STRUCTURE`` or ``ON_SUPPORT``, or empty if the user must say."""
    reason: str
    is_assumed: bool = False

    @property
    def stated(self) -> str:
        return "" if self.is_assumed else self.acting_on

    @classmethod
    def of_reactions(cls, program: str) -> "Sense":
        return cls(ON_STRUCTURE, f"{program} lists the reactions on the structure.")


class Vertical(NamedTuple):
    """What a file shows of its vertical axis."""

    axis: str
    """``y`` or ``z``, or empty if the user must say."""
    reason: str
    is_assumed: bool = False
    """It is only the program's usual one."""


def usual_y_up(program: str, doubt: str, rows: list[Reaction]) -> Vertical:
    """For a program that has Y up unless its user chose Z. ``doubt`` says why the file does not settle it."""
    if is_mostly_along_z(rows):
        return Vertical("", f"{doubt}, and its reactions are mostly along Z.")
    return Vertical("y", f"{doubt}. {program} usually has Y up.", is_assumed=True)


@dataclass(slots=True)
class Reactions:
    """A file as it stands. ``loads`` turns it into load cases once its units and vertical axis are settled."""

    program: str
    """Empty, unless the file shows which wrote it."""
    vertical: Vertical
    sense: Sense
    units: tuple[str, ...]
    """Of FX to MZ as the file writes them. One that it does not state is empty."""
    rows: list[Reaction]
    notes: list[str] = field(default_factory=list)
    """What was not used, and could not bear on a result."""
    warnings: list[str] = field(default_factory=list)
    """What could bear on a result, and so goes on each sheet."""
    not_loads: dict[str, str] = field(default_factory=dict)
    """Why each such case was left out."""
    has_dropped_rows: bool = False

    @classmethod
    def of(
        cls,
        rows: Iterable[Reaction],
        *,
        program: str,
        vertical: Vertical,
        units: Sequence[str],
        notes: list[str],
        warnings: list[str],
        sense: Sense | None = None,
    ) -> "Reactions":
        """From every row that a reader found."""
        sifted = sift(rows)
        if sifted.repeats:
            notes = [*notes, f"Rows that only repeat an earlier one were not used: {sifted.repeats:,}."]
        return cls(
            program=program,
            vertical=vertical,
            sense=sense or Sense.of_reactions(program),
            units=tuple(units),
            rows=sifted.rows,
            notes=notes,
            warnings=[*sifted.warnings, *warnings],
            not_loads=sifted.not_loads,
            has_dropped_rows=bool(sifted.repeats or sifted.not_loads),
        )

    @property
    def supports(self) -> list[str]:
        return list(dict.fromkeys(row.support for row in self.rows))

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(row.case for row in self.rows))

    @property
    def combinations(self) -> set[str]:
        return {row.case for row in self.rows if row.is_combination}

    @property
    def force_unit(self) -> str:
        """Empty, unless the file states it beyond doubt for every force."""
        return _stated(self.units[:3])

    @property
    def moment_unit(self) -> str:
        return _stated(self.units[3:])

    def loads(
        self,
        *,
        up: str | None = None,
        force_unit: str = "",
        moment_unit: str = "",
        supports: Collection[str] | None = None,
        cases: Collection[str] | None = None,
        actions: Mapping[str, str] | None = None,
        acting_on: str | None = None,
        turns: Mapping[str, Turn] | None = None,
    ) -> "PlateLoads":
        """All supports and cases, unless some are named. A unit that is given must agree with any that is stated.

        With ``actions``, the cases are unfactored, and each must be there as G, Q, W or E. A support that is not in
        ``turns`` has its plate on a floor, with x along X.
        """
        factors = [
            column_factor(axis, stated=stated, given=force_unit if axis.startswith("F") else moment_unit)
            for axis, stated in zip(AXES, self.units, strict=True)
        ]
        axis = up or self.vertical.axis
        if not axis:
            raise MissingAxisError(self.vertical.reason)
        target = acting_on or self.sense.acting_on
        if not target:
            raise MissingSignError(self.sense.reason)
        wanted_supports = _among("support", supports and self._labelled(supports), self.supports)
        wanted_cases = _among("case", cases and self._named(cases), self.cases)
        chosen = [row for row in self.rows if row.support in wanted_supports and row.case in wanted_cases]
        loads = PlateLoads(
            program=self.program,
            up=axis,
            acting_on=target,
            turns={name: turn for name, turn in (turns or {}).items() if name in wanted_supports and any(turn)},
            force_unit=self.force_unit or force_unit,
            moment_unit=self.moment_unit or moment_unit,
            by_support={support: [] for support in self.supports if support in wanted_supports},
        )
        if actions is not None:
            actions = {case: action for name, action in actions.items() for case in self._named([name])}
            _among("case", actions, self.cases)
            _refuse_uncombinable(chosen, actions)
            loads.key = UNFACTORED
        unturned = Turn()
        terms = {turn: load_terms(axis, target, turn) for turn in {unturned, *loads.turns.values()}}
        for row in chosen:
            # Rounding drops an analysis's noise, such as 0.8881784E-15. Adding zero turns −0 into 0.
            on_plate = {
                key: round(sum(share * row.values[index] * factors[index] for index, share in parts), 9) + 0.0
                for key, parts in terms[loads.turns.get(row.support, unturned)].items()
            }
            action = {"action": actions[row.case]} if actions else {}
            loads.by_support[row.support].append({"name": row.case, **on_plate, **action})
        loads.envelopes = list(dict.fromkeys(row.case for row in chosen if row.is_envelope))
        loads.gaps = _gaps(loads, [case for case in self.cases if case in wanted_cases])
        loads.general = [
            *_gravity_warnings(loads),
            *([] if actions else _factor_warnings(chosen)),
            *self._axis_warnings(up),
            *self._sign_warnings(acting_on),
        ]
        if loads.envelopes and any(turn.angle % 90 for turn in loads.turns.values()):
            loads.general.append("An envelope that is turned no longer gives the extremes along the plate's axes.")
        if left_out := [quoted(case) for case in self.cases if case not in wanted_cases]:
            loads.general.append(f"These cases of the file were left out: {some(left_out)}.")
        loads.general += self.warnings
        return loads

    def _labelled(self, wanted: Collection[str]) -> list[str]:
        """A support such as ``BASE 7`` also goes by its label alone, unless another storey has that label too."""
        known = set(self.supports)
        by_label: dict[str, list[str]] = {}
        for support in known if self.program == "ETABS" else ():
            by_label.setdefault(support.rpartition(" ")[2], []).append(support)
        only = {label: names[0] for label, names in by_label.items() if len(names) == 1}
        return [name if name in known else only.get(name, name) for name in wanted]

    def _named(self, wanted: Collection[str]) -> list[str]:
        aliases = set(wanted) - set(self.cases)
        for name in aliases & self.not_loads.keys():
            raise UnreadableFileError(f"{quoted(name)} cannot be checked. {self.not_loads[name]}")
        meant = {row.case: row.alias for row in self.rows if row.alias in aliases}
        return [*meant, *(name for name in wanted if name not in meant.values())]

    def _axis_warnings(self, chosen: str | None) -> list[str]:
        vertical = self.vertical
        if vertical.is_assumed:
            return [] if chosen else [f"{vertical.reason} Confirm that {vertical.axis.upper()} is up."]
        if chosen and vertical.axis and chosen != vertical.axis:
            return [f"{vertical.reason} It was read with {vertical_in_words(chosen)} instead, as chosen."]
        return []

    def _sign_warnings(self, chosen: str | None) -> list[str]:
        sense = self.sense
        if sense.is_assumed:
            taken = "Its values are taken as reactions on the structure, so the plate takes their negative."
            return [] if chosen else [f"{sense.reason} {taken} Confirm that they are not forces on the support."]
        if chosen and sense.acting_on and chosen != sense.acting_on:
            return [f"{sense.reason} Its values were read as acting on the {chosen} instead, as chosen."]
        return []


@dataclass(slots=True)
class PlateLoads:
    program: str
    up: str
    force_unit: str
    moment_unit: str
    """Both are the file's."""
    by_support: dict[str, list[dict[str, Any]]]
    """Each support's ``loads`` for a plate case, in kN and kNm."""
    acting_on: str = ON_STRUCTURE
    """What the file's values were taken to act on."""
    turns: dict[str, Turn] = field(default_factory=dict)
    """Of the supports that have one."""
    key: str = "loads"
    """The key of a plate case that they are for: its factored loads, or its unfactored ones."""
    psi: dict[str, float] = field(default_factory=dict)
    """Factors that were chosen with unfactored loads, to take the place of the plate's."""
    envelopes: list[str] = field(default_factory=list)
    general: list[str] = field(default_factory=list)
    """The warnings that hold at every support."""
    gaps: dict[str, str] = field(default_factory=dict)
    """The warning for each support that lacks some of the cases."""

    @property
    def noun(self) -> str:
        return "forces on the support" if self.acting_on == ON_SUPPORT else "reactions"

    @property
    def vertical(self) -> str:
        return vertical_in_words(self.up)

    @property
    def warnings(self) -> list[str]:
        envelopes = [_envelope_warning(self.envelopes)] if self.envelopes else []
        return [*envelopes, *self.general, *self._gap_warnings(self.gaps)]

    def warnings_beside_result(self, supports: Iterable[str]) -> list[str]:
        """The warnings that a result does not give itself. It does flag an envelope whose name ends in Max or Min."""
        unflagged = [name for name in self.envelopes if not re.search(r" (max|min)$", name, re.IGNORECASE)]
        envelopes = [_envelope_warning(unflagged)] if unflagged else []
        return [*envelopes, *self._gap_warnings(supports), *self.general]

    def uplift(self, support: str) -> list[str]:
        """The cases that pull the plate off the concrete."""
        return [load["name"] for load in self.by_support[support] if load["N"] > 0]

    def source(self, file_name: str, supports: Sequence[str], loads: Iterable[dict[str, Any]]) -> LoadSource:
        """What a sheet says of ``loads``, which are these supports' under the names that the plate gives them."""
        warnings = self.warnings_beside_result(supports)
        kept = [_shortened(warning) for warning in warnings[:_MAX_SHEET_WARNINGS]]
        if len(warnings) > len(kept):
            kept.append(f"Reading the file gave more warnings than fit here: {len(warnings):,} in all.")
        return LoadSource(
            file=_shortened(file_name),
            program=self.program,
            up=self.up,
            force_unit=self.force_unit,
            moment_unit=self.moment_unit,
            warnings=tuple(kept),
            fingerprints=tuple(Load(**load).fingerprint for load in loads),
            acting_on=ON_SUPPORT if self.acting_on == ON_SUPPORT else "",
            turned=_shortened(self.turns_in_words(supports)),
        )

    def turns_in_words(self, supports: Sequence[str]) -> str:
        """How the plate lies at these supports. They are named only if it is not the same at all of them."""
        groups: dict[Turn, list[str]] = {}
        for support in supports:
            if support in self.turns:
                groups.setdefault(self.turns[support], []).append(support)
        return "; ".join(
            str(turn) if len(names) == len(supports) else f"{turn} at {some(map(quoted, names))}"
            for turn, names in groups.items()
        )

    def _gap_warnings(self, supports: Iterable[str]) -> list[str]:
        found = [self.gaps[support] for support in supports if support in self.gaps]
        if len(found) > 5:
            return [*found[:4], f"{len(found) - 4:,} more supports lack some of the cases."]
        return found


def _stated(units: Sequence[str]) -> str:
    if not all(units) or any(map(metric_reading, units)):
        return ""
    return ", ".join(dict.fromkeys(units))


def _shortened(text: str) -> str:
    text = storable(text)
    return text if len(text) <= _MAX_WARNING_LENGTH else f"{text[:350]} … {text[-140:]}"


def _among(kind: str, wanted: Collection[str] | None, present: list[str]) -> set[str]:
    known = set(present)
    for name in wanted or ():
        if name not in known:
            raise UnreadableFileError(f"The file has no {kind} {quoted(name)}. It has {some(map(quoted, present))}.")
    return known if wanted is None else set(wanted)


def _envelope_warning(names: list[str]) -> str:
    return (
        f"{some(map(quoted, names))}: an envelope's six numbers are not simultaneous. It is checked as "
        "it stands, which may be more or less severe than the cases behind it."
    )


def _refuse_uncombinable(rows: list[Reaction], actions: Mapping[str, str]) -> None:
    if made := dict.fromkeys(quoted(row.case) for row in rows if row.is_combination or row.is_envelope):
        raise UnreadableFileError(f"A combination or an envelope cannot be combined again. Leave out {some(made)}.")
    if unknown := dict.fromkeys(quoted(row.case) for row in rows if not actions.get(row.case)):
        raise UnreadableFileError(f"Give each case its action, G, Q, W or E, or leave it out: {some(unknown)}.")


def _gravity_warnings(loads: PlateLoads) -> list[str]:
    """Weight that lifts the floor's plates, taken together, is the mark of a wrong sign or axis."""
    totals: dict[str, float] = {}
    for support, listed in loads.by_support.items():
        if not loads.turns.get(support, Turn()).face:
            for load in listed:
                totals[load["name"]] = totals.get(load["name"], 0) + load["N"]
    if lifting := [quoted(name) for name, total in totals.items() if total > 0 and _GRAVITY.fullmatch(name)]:
        return [f"{some(lifting)}: a case named for weight comes out as uplift. Check the vertical axis and the sign."]
    return []


def _factor_warnings(rows: list[Reaction]) -> list[str]:
    if not any(row.is_combination for row in rows):
        return ["None of the cases is marked as a combination. The loads must be factored."]
    if plain := list(dict.fromkeys(quoted(row.case) for row in rows if not row.is_combination)):
        return [f"These cases are not combinations, so they may be unfactored: {some(plain)}."]
    return []


def _gaps(loads: PlateLoads, cases: list[str]) -> dict[str, str]:
    gaps = {}
    for support, listed in loads.by_support.items():
        if len(listed) < len(cases):
            held = {load["name"] for load in listed}
            absent = (quoted(case) for case in cases if case not in held)
            gaps[support] = f"Support {quoted(support)} has no reaction for {some(absent)}."
    return gaps

"""Derives a situation's loads, and hands them to the check of its plate or row."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calculator.engine.anchor.methods import method_in_force
from calculator.engine.core.case import Case, Problem
from calculator.engine.core.checking import check, passes
from calculator.engine.core.products import find_product
from calculator.engine.core.result import PASS
from calculator.engine.plate.inputs.values import Load
from calculator.engine.situations.case import (
    DERIVED_KEYS,
    RowSituationCase,
    SituationCase,
    given_loads,
    without_situation,
)
from calculator.engine.situations.situation import KEY, Derivation, Situation, Values
from calculator.engine.situations.spacing import SpacingRange, passing_spacings
from catalogue.sheet import Catalogue, Sheet


@dataclass
class SituationResult:
    """It answers as its plate's or row's result does, but its case keeps the situation."""

    case: SituationCase
    direct: Any
    """The result of the plate or row under the derived loads."""
    derivation: Derivation | None
    """None where the situation could not be read, or does not suit the rest of the case."""
    catalogue: Catalogue
    is_as_built: bool = False
    """It is of one location, whose spacing is settled, so no other is sought."""

    def __getattr__(self, name: str) -> Any:
        if name == "direct":
            # Not set yet, as while it is copied.
            raise AttributeError(name)
        return getattr(self.direct, name)

    @cached_property
    def spacings(self) -> SpacingRange | None:
        """It takes many checks, so it is found when first asked for."""
        spacing = self.case.described_by.spacing
        if spacing is None or self.is_as_built or not self.direct.peak_utilisation:
            return None
        return passing_spacings(self.case, spacing, self.catalogue, is_passing=self.direct.verdict == PASS)


def with_defaults(situation: Situation, values: Values) -> Values:
    return {**situation.defaults(values), **values}


def check_situation(case: SituationCase, catalogue: Catalogue) -> SituationResult:
    loaded, derivation = _loaded(case, catalogue)
    direct = check(loaded, catalogue)
    limits = case.described_by.limits
    depth = direct.fixing.depth if direct.fixing else case.depth
    if limits and derivation and depth and (problems := limits(case.situation, depth)):
        direct = check(replace(loaded, problems=tuple(problems)), catalogue)
    return SituationResult(case, direct, derivation, catalogue)


def situation_passes(case: SituationCase, catalogue: Catalogue) -> bool:
    """For a situation with no limits that turn on the anchor."""
    return passes(_loaded(case, catalogue)[0], catalogue)


def _loaded(case: SituationCase, catalogue: Catalogue) -> tuple[Case, Derivation | None]:
    """The plain plate or row, with its loads, and with any problem that refuses it."""
    situation = case.described_by
    found = find_product(catalogue, case.product, case.size)
    sheet = None if isinstance(found, Problem) else found
    unread = {problem.field for problem in case.problems} - {KEY}
    refusals = [problem for problem in situation.refusals(case, sheet) if problem.field not in unread]
    refusals += given_loads({key: getattr(case, key, None) for key in DERIVED_KEYS})
    plain = without_situation(case, **_in_force(case, sheet), problems=(*case.problems, *refusals))
    if plain.problems:
        # A plate is not to ask for loads as well.
        return (plain if isinstance(case, RowSituationCase) else replace(plain, loads=(Load(""),))), None
    derivation = situation.derive(with_defaults(situation, case.situation), plain)
    loaded = replace(plain, **derivation.changes)
    return (loaded if case.load_factor == 1 else loaded.kind.moves.scaled(loaded, case.load_factor)), derivation


def _in_force(case: SituationCase, sheet: Sheet | None) -> dict[str, Any]:
    """The defaults that are the situation's own, which a plain plate or row would not take."""
    values = {"seismic_category": case.seismic_category or case.usual_category}
    if isinstance(case, RowSituationCase) and method_in_force(case, sheet) == case.usual_method:
        values["method"] = case.usual_method
    return values

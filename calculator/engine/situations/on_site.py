"""A situation on site: that of its plate or row, with the loads derived again wherever they turn on what moved."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.display import exact
from calculator.engine.core.on_site import (
    Differences,
    Freedom,
    Hole,
    LoneAnchors,
    OnSite,
    Reshared,
    SiteLayout,
    edge_distances,
    eight_ways,
)
from calculator.engine.row.on_site import shifted
from calculator.engine.situations.case import RowSituationCase, SituationCase, with_values
from calculator.engine.situations.check import SituationResult
from catalogue.sheet import Catalogue


def situation_on_site(base: OnSite) -> OnSite:
    return OnSite(
        freedom=partial(_freedom, base),
        lone_anchors=partial(_lone_anchors, base),
        layout=partial(_layout, base),
        at_spacing=lambda case, spacing: case.described_by.spacing.at(case, spacing),
        placed=partial(_placed, base),
        reshared=partial(_reshared, base),
    )


def _freedom(base: OnSite, result: SituationResult) -> Freedom:
    case = result.case
    situation = case.described_by
    # A plate's loads do not turn on where its anchors are.
    freedom = base.freedom(result if isinstance(case, RowSituationCase) else result.direct)
    if situation.heel_key:
        (hole,) = freedom.holes
        limit = min(hole.limit, case.situation[situation.heel_key] - 1)
        freedom = freedom._replace(holes=[Hole(partial(_trials_on_wall, case, hole), limit)])
    if situation.spacing:
        # The drawings allow other spacings, at the widest of which nothing is left to spare.
        freedom = freedom._replace(proviso=f"This holds only {_at_centres(case)}. At any other spacing, move no hole.")
    return freedom


def _lone_anchors(base: OnSite, result: SituationResult, catalogue: Catalogue) -> LoneAnchors:
    return base.lone_anchors(result.direct, catalogue)._replace(circumstances=_at_centres(result.case))


def _at_centres(case: SituationCase) -> str:
    spacing = case.described_by.spacing
    return f"with {spacing.subject.lower()} at {exact(spacing.of(case) or 0)} mm centres" if spacing else ""


def _trials_on_wall(case: Any, of_row: Hole, distance: float) -> Iterator[Case]:
    yield from of_row.trials(distance)
    yield _with_heights(case, lowest=-distance, highest=distance)
    for across, up in eight_ways(distance):
        for apart in {across, -across}:
            yield _with_heights(shifted(case, across=across, up=up, apart=apart), lowest=up, highest=up)


def _with_heights(case: Any, *, lowest: float, highest: float) -> Case:
    """Its anchors stand between these heights above their designed line."""
    situation = case.described_by
    values = {situation.heel_key: case.situation[situation.heel_key] + lowest}
    if situation.top_edge_key in case.situation:
        values[situation.top_edge_key] = case.situation[situation.top_edge_key] - highest
    return with_values(case, **values)


def _layout(base: OnSite, case: SituationCase) -> SiteLayout:
    situation = case.described_by
    layout = base.layout(case)
    if situation.spacing:
        layout = replace(layout, spacing=situation.spacing.of(case), spaced=situation.spacing.subject)
    if situation.top_edge_key:
        top = case.situation.get(situation.top_edge_key)
        edges = layout.edges if top is None else {**layout.edges, "top": top}
        layout = replace(layout, edges=edges, sides=(*layout.sides, "top"))
    return layout


def _placed(base: OnSite, case: Any, differences: Differences) -> Case:
    situation = case.described_by
    placed: Any = base.placed(case, differences)
    if not situation.heel_key or placed.problems:
        return placed
    layout = _layout(base, case)
    built = layout.built(differences).values()
    values = {situation.heel_key: case.situation[situation.heel_key] + min(y for _, y in built)}
    if values[situation.heel_key] < 1:
        return replace(placed, problems=(Problem("anchors", "An anchor is at or below the heel of the angle."),))
    if (top := edge_distances(built, layout.built_edges(differences)).get("top")) is not None:
        values[situation.top_edge_key] = top
    return with_values(placed, **values)


def _reshared(base: OnSite, result: SituationResult, differences: Differences, catalogue: Catalogue) -> Reshared:
    direct = base.reshared(result.direct, differences, catalogue)
    results: list[Any] = [replace(result, direct=each, is_as_built=True) for each in direct.results]
    # A ledger's loads are derived again for the height of its anchors.
    return Reshared(results, direct.assumptions, () if result.case.described_by.heel_key else direct.warnings)

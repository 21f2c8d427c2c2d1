"""What a row's sheet says in words."""

from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.warnings import ResultWarning, earthquake_warnings
from calculator.engine.families import family_that_checked
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.result import RowResult
from calculator.engine.row.standard_wording import standard_warnings

NOT_CHECKED = (
    "The fixture and its welds",
    "Prying",
    "The concrete member itself and its reinforcement",
    "Fire",
    "Fatigue",
)


def warnings(result: RowResult) -> list[ResultWarning]:
    return [*input_warnings(result), *standard_warnings(result)]


def input_warnings(result: RowResult) -> list[ResultWarning]:
    """Those that need no second check."""
    if result.fixing is None:
        return []
    static = [] if result.fixing.for_earthquake else earthquake_warnings(mark=result.case.mark)
    return [*static, *spacing_warnings(result.case)]


def cautions(result: RowResult, fixing: Fixing) -> list[str]:
    """What was left out, where that favours the case."""
    found = []
    if not fixing.tension and not fixing.shear and not result.is_developed:
        found.append("No load was given, so this result shows capacities and checks no design action.")
    if result.case.cracked is None and not fixing.cracked:
        found.append("The concrete is taken as non-cracked, as this product has no other data. Confirm that it is.")
    return found


def spacing_warnings(case: RowCase) -> list[ResultWarning]:
    """A spacing says that there is a neighbour, which lowers the capacity."""
    if not case.spacing or (case.anchors or 1) > 1:
        return []
    cause = "“Anchors in the row” is empty" if case.anchors is None else "“Anchors in the row” is 1"
    text = (
        f"The spacing of {exact(case.spacing)} mm was not used: {cause}, so this checks a single anchor with no "
        "neighbour. Give the number of anchors, as a row holds less per anchor."
    )
    return [ResultWarning("spacing", "Spacing not used", text)]


def fixture_conditions(fixing: Fixing) -> list[str]:
    """A row's shear capacities are for no lever arm, and for anchors that all bear at once."""
    if fixing.sheet.kind == "bar" or not fixing.shear:
        return []
    hole = fixing.size.fixture_hole
    holes = f", with holes of no more than {exact(hole)} mm" if hole else ""
    return [f"Fixture to bear directly on the concrete{holes}."]


def layout_note(fixing: Fixing) -> str:
    if fixing.anchors == 1:
        return f"{edges_note(fixing)} Single anchor, with no other near."
    # The loads are per anchor: fewer or wider anchors would each carry more, and closer ones hold less.
    least = family_that_checked(fixing).least_spacing(fixing.sheet, fixing.size)
    return (
        f"{edges_note(fixing)} {fixing.anchors} anchors in a row at {exact(fixing.spacing)} mm centres, as designed: "
        f"refer any wider or closer spacing to the engineer (the product's least is {exact(least)} mm)."
    )


def edges_note(fixing: Fixing) -> str:
    if fixing.top_edge is None:
        return _edge_and_corner(fixing)
    top = f"At least {exact(fixing.top_edge)} mm from the anchors up to the top edge"
    if fixing.edge is None:
        return f"{top}, with no other edge near: refer any other edge to the engineer."
    return f"{_edge_and_corner(fixing)} {top}."


def _edge_and_corner(fixing: Fixing) -> str:
    if fixing.edge is None:
        return "Designed with no concrete edge near: refer any edge to the engineer."
    # In a row or at a corner, a farther edge can have less shear capacity.
    is_exact = fixing.shear and (fixing.anchors > 1 or fixing.side_edge is not None)
    least = "" if is_exact else "at least "
    side = "with no corner near"
    if fixing.side_edge is not None:
        side = f"and {least}{exact(fixing.side_edge)} mm to the side edge"
    refer = ": refer any other distance to the engineer" if is_exact else ""
    return f"Edge distance {least}{exact(fixing.edge)} mm, {side}{refer}."

"""A design in the language of a drawing, such as ``4-M12 A4/316 AT 110 × 110 CRS, 110 EMBED, 70 MIN EDGE``."""

import re
from itertools import pairwise

from calculator.documents.services.listed_designs import ListedDesign
from calculator.documents.services.set_out import Edge, SetOut, lines_of
from calculator.documents.services.steelwork import Steelwork
from calculator.engine import CARBON_STEELS, Json, Plate, exact
from calculator.sheet.linework.shapes import Point

SCAN = (
    "Scan for reinforcing bars, tendons and services before drilling. "
    "Cut none, and move no hole, without the engineer's approval."
)
GENERAL_NOTES = (
    "Install all anchors according to the maker's instructions for the product, "
    "including hole cleaning and cure times.",
    SCAN,
    "Hammer-drill the holes, unless a mark names another method. "
    "The hole depth (EMBED) is the depth to drill into sound concrete, and the depth to which the stud or bar is set.",
    "Set out the number of anchors, their spacing (CRS) and their positions as given. "
    "Member thicknesses, concrete strengths and edge distances given as MIN may be greater; "
    "one given as EXACT may not. Refer any other difference, or any hole that strikes reinforcement, to the engineer.",
    "Edge distances are from the centre of the nearest anchor; an opening or a joint is an edge. "
    "Patterns are across × up, looking at the drilled face as on the calculation sheet, where "
    "x is across and y is up. ZP is zinc plated, and HDG hot-dip galvanised.",
    "Do not load or tighten an anchor before its adhesive has fully cured.",
    "No substitution without the engineer's approval.",
)

_GRADES = {"316": "A4/316", "hcr": "HCR"}
_FINISHES = {"zinc": "ZP", "galvanised": "HDG"}
_EACH = {"barrier": " PER POST", "ledger": " PER ANGLE", "plant": " PER FOOT"}
_SHAPES = {"box": "BOX OR FLAT", "round": "ROUND", "i": "I-SECTION (WEB UP THE VIEW)", "h": "I-SECTION (WEB ACROSS)"}
_UNITS = {"MM": "mm", "MPA": "MPa", "NM": "Nm", "KN": "kN"}
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z0-9])")
_CALLED_OUT = re.compile(
    r"\d+ anchors? (through a|in a row at|to each length of angle)|Concrete to extend|Designed with no concrete edge"
    r"|Edge distance|At least \S+ mm from the anchors up|Plate of yield stress|Section:|Posts at"
)
"""The openings of the sentences of a stored layout note that a call-out and its lines replace."""


def call_out(design: ListedDesign, set_out: SetOut) -> str:
    fixing = design.fixing
    anchors = f"{set_out.anchors}-{fixing['size']} {grade_of(fixing)}{_EACH.get(set_out.situation.get('type', ''), '')}"
    parts = [f"{anchors} {_pattern(set_out)}".strip(), f"{exact(fixing['depth'])} EMBED"]
    parts += [f"{edge_distance(edge)} {edge.name.upper()}" for edge in set_out.edges]
    for sentence in _layout_sentences(design):
        if sentence.startswith("Posts at"):
            parts.append(sentence.replace("maximum centres", "max crs").replace(" mm", "").rstrip(".").upper())
    return ", ".join(parts)


def set_out_lines(design: ListedDesign, set_out: SetOut, clear: float | None) -> list[str]:
    """What must go with the call-out to place every hole."""
    lines = [_other_edges(set_out, clear)]
    if design.steelwork:
        lines += _holes_in_plate(set_out.positions, design.steelwork.plate)
    situation = set_out.situation
    if situation.get("type") == "barrier":
        lines.append("BARRIER RUNS LEFT TO RIGHT")
    if feet := tuple((x, y) for x, y in situation.get("feet", ())):
        corner = (lines_of(feet, 0)[0], lines_of(feet, 1)[0])
        lines.append(f"{len(feet)} FEET {_grid(feet) or f'FROM BOTTOM LEFT: {_by_lines(feet, corner)}'}")
    return [line for line in lines if line]


def steelwork_lines(work: Steelwork) -> list[str]:
    grade = work.grade.replace("Grade", " GR")
    lines = [f"{work.size} PL{grade}, {len(work.positions)}-Ø{exact(work.hole)} HOLES"]
    if work.column:
        weld = f", {work.weld.replace(' mm', '').upper()} ALL ROUND" if work.weld else ""
        lines.append(f"{section_line(work)}{weld}")
    return lines


def section_line(work: Steelwork) -> str:
    column = work.column
    if column is None:
        return ""
    size = f"Ø{exact(column.width)}" if column.shape == "round" else " × ".join(map(exact, column.size))
    return f"{size} {_SHAPES[column.shape]}, {_offset(column.centre) or 'CENTRAL'}"


def conditions_of(design: ListedDesign) -> list[str]:
    """Every sentence of the stored layout and conditions that the call-out and its lines do not replace."""
    kept = [sentence for sentence in _layout_sentences(design) if not _CALLED_OUT.match(sentence)]
    return [*kept, *design.notes["conditions"]]


def edge_distance(edge: Edge) -> str:
    return f"{exact(edge.distance)} {edge.limit}"


def grade_of(fixing: Json) -> str:
    steel = fixing["steel"]
    if steel in CARBON_STEELS:
        return f"GR {steel} {_FINISHES[fixing['finish']]}"
    return _GRADES.get(steel, f"GR {steel}")


def in_capitals(text: str) -> str:
    """Units keep their case."""
    return re.sub(rf"(?<=\d\s)({'|'.join(_UNITS)})\b", lambda unit: _UNITS[unit[0]], text.upper())


def gaps_along(points: tuple[Point, ...], axis: int) -> list[float]:
    return [round(second - first, 6) for first, second in pairwise(lines_of(points, axis))]


def is_grid(points: tuple[Point, ...]) -> bool:
    return len(lines_of(points, 0)) * len(lines_of(points, 1)) == len(points)


def _layout_sentences(design: ListedDesign) -> list[str]:
    return _SENTENCE_END.split(design.notes["layout"])


def _pattern(set_out: SetOut) -> str:
    if set_out.anchors == 1:
        return ""
    if set_out.positions:
        return _grid(set_out.positions) or "AS SET OUT"
    if set_out.spacing_range:
        least, greatest = set_out.spacing_range
        return f"EVENLY AT {exact(greatest)} MAX CRS ({exact(least)} MIN)"
    return f"AT {exact(set_out.spacing)} CRS"


def _grid(points: tuple[Point, ...]) -> str:
    """Across, then up. Empty unless the points fill a grid."""
    if not is_grid(points):
        return ""
    counts = [len(lines_of(points, axis)) for axis in (0, 1)]
    shape = "" if counts == [2, 2] else f"({counts[0]} ACROSS × {counts[1]} UP) "
    centres = []
    for axis in (0, 1):
        if gaps := gaps_along(points, axis):
            centres.append(exact(gaps[0]) if len(set(gaps)) == 1 else "/".join(map(exact, gaps)))
    return f"{shape}AT {' × '.join(centres)} CRS"


def _holes_in_plate(points: tuple[Point, ...], plate: Plate) -> list[str]:
    if not is_grid(points):
        return [f"SET OUT FROM BOTTOM LEFT OF PLATE: {_by_lines(points, (-plate.width / 2, -plate.length / 2))}"]
    xs, ys = lines_of(points, 0), lines_of(points, 1)
    offset = _offset(((xs[0] + xs[-1]) / 2, (ys[0] + ys[-1]) / 2))
    return [f"HOLES CENTRED {offset}"] if offset else []


def _by_lines(points: tuple[Point, ...], corner: Point) -> str:
    lines = []
    for y in lines_of(points, 1):
        across = ", ".join(exact(round(x - corner[0], 6)) for x, level in sorted(points) if level == y)
        lines.append(f"{exact(round(y - corner[1], 6))} UP AT {across} ACROSS")
    return "; ".join(lines)


def _offset(point: Point) -> str:
    x, y = (round(value, 6) for value in point)
    ways = [(x, "RIGHT" if x > 0 else "LEFT"), (y, "UP" if y > 0 else "DOWN")]
    moves = [f"{exact(abs(distance))} {way}" for distance, way in ways if distance]
    return f"{' AND '.join(moves)} FROM PLATE CENTRE" if moves else ""


def _other_edges(set_out: SetOut, clear: float | None) -> str:
    if len(set_out.edges) == 4:
        return ""
    edge = "OTHER EDGE" if set_out.edges else "EDGE"
    if clear is None:
        return f"REFER ANY {edge} TO THE ENGINEER"
    return f"NO {edge} WITHIN {exact(clear)} OF ANY ANCHOR"

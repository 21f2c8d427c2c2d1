"""The DXF of one mark's detail, or of many: plan, section, call-out and notes, one mark under another."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.utils.text import Truncator

from calculator.documents.services.call_outs import GENERAL_NOTES, in_capitals
from calculator.documents.services.detail_plan import Extent, plan_view, steel_bounds
from calculator.documents.services.detail_section import section_view
from calculator.documents.services.listed_designs import Designs
from calculator.documents.services.mark_details import Detail, detail_of
from calculator.errors import RefusedError
from calculator.sheet.linework.shapes import LETTER, TITLE, Bounds, Label, Layer, View
from catalogue.sheet import Catalogue

if TYPE_CHECKING:
    from calculator.sheet.linework.dxf import Dxf

DXF_TYPE = "image/vnd.dxf"
MAX_DETAILS = 300
"""In one file, which is made while the person waits."""
EXTENT = Extent(max_in_row=100, max_reach=1000, is_for_fabrication=True)

_SCALES = (5, 10, 20)
_VIEW_SIZE = 120
"""The most that a plate or a hole should take on paper, in mm. So are the lengths below."""
_CALL_OUT_WIDTH = 170
_NOTES_WIDTH = 160
_GAP = 15
_MAX_TEXT = 200
"""Letters of a mark, a location or a name."""


def project_dxf(heading: str, designs: Designs, country: str, catalogue: Catalogue) -> bytes:
    """A design that is known to be wrong is not drawn, as a warning would not follow its lines into a drawing."""
    sound = [design for design in designs.passing if not design.standing.fault]
    if not sound:
        raise RefusedError("There is no passing design to draw.")
    if len(sound) > MAX_DETAILS:
        raise RefusedError(
            f"A project's DXF holds at most {MAX_DETAILS:,} details, and this would have {len(sound):,}. "
            "Download each from its entry."
        )
    left_out = [(design.label, design.standing.warning) for design in designs.unsafe]
    left_out += [(entry.mark, entry.reason) for entry in designs.left_out]
    return details_dxf(heading, [detail_of(design, country, catalogue) for design in sound], left_out)


def details_dxf(heading: str, details: Sequence[Detail], left_out: Sequence[tuple[str, str]] = ()) -> bytes:
    """The first plan has its origin at the DXF's. ``left_out`` has a mark and the reason for each that is not drawn."""
    from calculator.sheet.linework.dxf import Dxf

    dxf = Dxf()
    first = _draw(dxf, details[0], None) if details else Bounds(0, 0, 2.4 * _NOTES_WIDTH * _SCALES[0], 0)
    bottom = first.bottom
    for detail in details[1:]:
        bottom = _draw(dxf, detail, bottom).bottom
    top = _write_heading(dxf, heading, left_out, first, _scale(details[0]) if details else _SCALES[0])
    return dxf.as_bytes(opens_on=first._replace(top=top))


def _scale(detail: Detail) -> int:
    """That at which its lettering plots at its proper size. A long row is left long, to keep its section legible."""
    steel = steel_bounds(detail, detail.set_out.points(EXTENT.max_in_row))
    width = steel.width if detail.set_out.positions else steel.width / 5
    size = max(width, steel.height, detail.design.fixing["depth"])
    return next((scale for scale in _SCALES if size <= _VIEW_SIZE * scale), _SCALES[-1])


def _draw(dxf: "Dxf", detail: Detail, below: float | None) -> Bounds:
    """Gives the room that the detail took."""
    from calculator.sheet.linework.dxf import text_depth

    scale = _scale(detail)
    gap = _GAP * scale
    plan, section = plan_view(detail, EXTENT, scale), section_view(detail, EXTENT, scale)
    if detail.hold:
        _stamp(plan, detail.hold)
        _stamp(section, detail.hold)
    around, cut = plan.bounds(), section.bounds()
    # The hold is in the call-out too, which is the part most often copied alone.
    call_out = [*filter(None, [detail.hold]), detail.call_out, *detail.set_out_lines]
    width = _CALL_OUT_WIDTH * scale
    call_out_top = around.top + 4 * scale + text_depth(call_out, width=width, height=LETTER * scale)
    head = call_out_top + gap
    y = 0 if below is None else round(below - 2 * gap - head, -2)
    dxf.draw(plan, (0, y))

    anchor_x, anchor_y = min(detail.set_out.points(EXTENT.max_in_row), key=lambda point: (-point[1], point[0]))
    # The leader leans to the left of the anchor, clear of the section's mark.
    shoulder = (anchor_x - 14 * scale, y + call_out_top - LETTER * scale / 2)
    diameter = detail.design.fixing["diameter"]
    tip = (anchor_x - 0.15 * diameter, y + anchor_y + 0.48 * diameter)
    dxf.leader([tip, shoulder, (anchor_x - 2 * scale, shoulder[1])], scale)
    dxf.write(call_out, (anchor_x, y + call_out_top), width=width, height=LETTER * scale)

    if around.width > 2.5 * _VIEW_SIZE * scale:
        # Under a long row.
        left = around.left
        top = y + around.bottom - gap
        section_y = top - cut.top
        notes_left = left + cut.width + gap
    else:
        left = around.right + gap
        top = y + call_out_top
        section_y = y + min(around.bottom - cut.bottom, around.top - cut.top)
        notes_left = max(left + cut.width, anchor_x + width) + gap
    dxf.draw(section, (left - cut.left, section_y))
    bottom = dxf.write(_notes(detail), (notes_left, top), width=_NOTES_WIDTH * scale, height=LETTER * scale)
    right = max(around.right, notes_left + _NOTES_WIDTH * scale)
    title_left = min(around.left, shoulder[0])
    dxf.write([_title(detail, scale)], (title_left, y + head), width=right - title_left, height=TITLE * scale)
    return Bounds(title_left, min(bottom, y + around.bottom, section_y + cut.bottom), right, y + head)


def _stamp(view: View, hold: str) -> None:
    bounds = view.bounds()
    title = next(shape for shape in reversed(view.shapes) if isinstance(shape, Label))
    view.add(Label((title.at[0], bounds.bottom - 4 * view.scale), hold, layer=Layer.STATUS))


def _title(detail: Detail, scale: int) -> str:
    design = detail.design
    revision = f", REV {design.number}" if design.number else ""
    return f"DETAIL {Truncator(design.label).chars(60)}{revision} (1:{scale})"


def _notes(detail: Detail) -> list[str]:
    design = detail.design
    notes = design.notes
    place = [Truncator(design.details.get(name) or "").chars(_MAX_TEXT) for name in ("location", "drawing_reference")]
    sentences = [
        notes["specification"],
        notes["holes"],
        f"Orientation: {detail.orientation}." if detail.orientation else "",
        f"{notes['concrete']} {notes['member']}",
        *(f"{line}." for line in detail.steelwork_lines),
        design.steelwork.caveat if design.steelwork else "",
        *detail.conditions,
        notes["torque"],
        *detail.warnings,
        design.standing.remark,
    ]
    numbered = [f"{number}. {in_capitals(text)}" for number, text in enumerate(filter(None, sentences), 1)]
    return [*filter(None, place), f"{design.details['quantity']} ANCHORS IN ALL", "", *numbered]


def _write_heading(dxf: "Dxf", heading: str, left_out: Sequence[tuple[str, str]], first: Bounds, scale: int) -> float:
    """Above the first detail. Gives its top."""
    from calculator.sheet.linework.dxf import text_depth

    notes = [f"{number}. {in_capitals(note)}" for number, note in enumerate(GENERAL_NOTES, 1)]
    units = "DRAWN AT FULL SIZE, IN mm. NTS: NOT TO SCALE. NUTS, WASHERS, FIXTURES AND SECTIONS ARE ONLY INDICATED."
    omitted = [f"NOT DRAWN: {Truncator(mark).chars(_MAX_TEXT)}. {reason}" for mark, reason in left_out]
    blocks = [
        (omitted, LETTER, Layer.STATUS),
        (["GENERAL NOTES", *notes, f"{len(notes) + 1}. {units}"], LETTER, Layer.TEXT),
        ([Truncator(heading).chars(_MAX_TEXT)], 5, Layer.TEXT),
    ]
    width = 2.4 * _NOTES_WIDTH * scale
    top = first.top + _GAP * scale
    for paragraphs, height, layer in blocks:
        if paragraphs:
            top += text_depth(paragraphs, width=width, height=height * scale) + 3 * scale
            dxf.write(paragraphs, (first.left, top), width=width, height=height * scale, layer=layer)
    return top

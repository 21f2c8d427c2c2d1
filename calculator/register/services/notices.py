"""What looks like a slip in an entry's details. None of it stops a save."""

from calculator.engine import anchors_in, kind_of, quoted
from calculator.models import Entry
from calculator.register.services.access import entries_of


def similar_mark_notice(entry: Entry) -> str:
    neighbours = entries_of(entry.project).filter(mark_order=entry.mark_order).exclude(pk=entry.pk)
    for mark in neighbours.values_list("mark", flat=True):
        if mark.casefold() == entry.mark.casefold():
            return (
                f"This project also has {quoted(mark)}. The two marks differ only in letter case, "
                "and count as separate entries."
            )
    return ""


def low_quantity_warning(entry: Entry) -> str:
    anchors = anchors_in(entry.current_revision.case)
    if entry.quantity >= anchors:
        return ""
    kind = kind_of(entry.current_revision.case)
    return (
        f"The quantity is {entry.quantity:,}, but one {kind.one} has {anchors:,} anchors. "
        "The quantity counts anchors, so the bill of materials will order too few."
    )

"""Remembers what a firm's own headings mean, so that its next schedule is not asked the same again."""

from collections import Counter
from collections.abc import Collection, Iterable

from calculator.files.columns import UNUSED, Column, Table, factor_of
from calculator.files.fields import column_fields, fixing_fields, load_fields
from calculator.files.qualifiers import factored_load_fields, figures_under
from calculator.models import ColumnMeaning


def meanings_of(firm_id: int) -> dict[str, str]:
    return dict(ColumnMeaning.objects.filter(firm_id=firm_id).values_list("heading", "field"))


def remember(firm_id: int, tables: Iterable[Table], chosen: Collection[str]) -> None:
    """``chosen`` has the keys of the columns that the user gave a meaning. One not fit to repeat is forgotten."""
    meanings = {}
    for table in tables:
        uses = Counter(column.name for column in table.columns)
        for column in table.columns:
            if column.key in chosen and column.name:
                meanings[column.name] = column.field if uses[column.name] == 1 and _is_fit_to_repeat(column) else ""
    known = ColumnMeaning.objects.filter(firm_id=firm_id)
    known.filter(heading__in=[heading for heading, name in meanings.items() if not name]).delete()
    known.bulk_create(
        [ColumnMeaning(firm_id=firm_id, heading=heading, field=name) for heading, name in meanings.items() if name],
        update_conflicts=True,
        unique_fields=["firm", "heading"],
        update_fields=["field"],
    )


def _is_fit_to_repeat(column: Column) -> bool:
    """Not if, in another file, it could drop a load or an edge, or shrink a load by a unit that is not stated."""
    usual, stated_unit = column.usual
    if column.field == usual or usual in load_fields() or "edge" in usual:
        return False
    if column.field == UNUSED:
        return usual not in fixing_fields()
    declared = column_fields().get(column.field)
    holds_other_figures = column.field in factored_load_fields() and figures_under(column.heading, column.field)
    if declared is None or column.doubt or holds_other_figures:
        return False
    return factor_of(column, declared) == factor_of(Column(0, "", "", unit=stated_unit), declared)

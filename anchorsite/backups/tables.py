"""Copies every table of every model between two databases of the same migrations, of either kind."""

from itertools import islice
from typing import Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper


def replace_tables(*, source: BaseDatabaseWrapper, target: BaseDatabaseWrapper) -> None:
    """All or nothing. Both databases defer foreign keys to the end, so the tables can go in any order."""
    copied = [m for m in apps.get_models(include_auto_created=True) if m._meta.managed and not m._meta.proxy]
    tables = [model._meta.db_table for model in copied]
    with transaction.atomic(target.alias), target.cursor() as cursor:
        for statement in target.ops.sql_flush(no_style(), tables, reset_sequences=True):
            cursor.execute(statement)
        for model in copied:
            _copy_rows(model, source, target)
        target.check_constraints()
        for statement in target.ops.sequence_reset_sql(no_style(), copied):
            cursor.execute(statement)


def _copy_rows(model: type[models.Model], source: BaseDatabaseWrapper, target: BaseDatabaseWrapper) -> None:
    """By plain INSERT, since saving a model would stamp its automatic dates anew."""
    fields = [field for field in model._meta.local_fields if field.column and not field.generated]
    quote = target.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    # One row may hold a whole pack.
    at_once = 5 if any(isinstance(field, models.BinaryField) for field in fields) else 500
    stored = model._base_manager.using(source.alias).order_by("pk")
    rows = stored.values_list(*(field.attname for field in fields)).iterator(at_once)
    with target.cursor() as cursor:
        while batch := list(islice(rows, at_once)):
            cursor.executemany(
                insert, [[_for(target, *pair) for pair in zip(fields, row, strict=True)] for row in batch]
            )


def _for(target: BaseDatabaseWrapper, field: models.Field, value: Any) -> Any:
    if value is None and isinstance(field, models.JSONField) and not field.null:
        return field.get_db_prep_value(None, target)  # JSON's null, not SQL's
    return field.get_db_prep_save(value, target)

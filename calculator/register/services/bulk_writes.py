"""Writes many rows of a table by one statement.

The ORM spends far longer on turning objects into SQL than the database does on storing them, and would do it while
others wait for the lock. Here that work is a step of its own, which can come first.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connections, models

Values = tuple[Any, ...]


class BulkTable:
    """``late`` names the fields whose values are given only when a row is written."""

    def __init__(self, model: type[models.Model], *, late: Sequence[str] = ()) -> None:
        self._database = connections["default"]
        self._table = self._database.ops.quote_name(model._meta.db_table)
        self._fields = {field.name: field for field in model._meta.local_fields if not field.primary_key}
        self._late = [self._fields[name] for name in late]
        self._early = [field for name, field in self._fields.items() if name not in late]

    def values_of(self, instance: models.Model) -> Values:
        """As the database takes them. Automatic dates are stamped now."""
        return tuple([field.get_db_prep_save(field.pre_save(instance, True), self._database) for field in self._early])

    def insert(
        self, rows: Iterable[tuple[Values, Values]], *, key: Sequence[str] = (), update: Sequence[str] = ()
    ) -> None:
        """Each row is its ``values_of`` and its late values. One whose ``key`` is taken sets ``update`` there."""
        names = [field.name for field in (*self._early, *self._late)]
        statement = f"INSERT INTO {self._table} ({self._columns(names)}) VALUES ({', '.join(['%s'] * len(names))})"
        if key:
            changes = ", ".join(f"{column} = EXCLUDED.{column}" for column in map(self._column, update))
            statement += f" ON CONFLICT ({self._columns(key)}) DO UPDATE SET {changes}"
        self._run(statement, [(*early, *self._prepared(late)) for early, late in rows])

    def update(self, rows: Iterable[tuple[Values, int]]) -> None:
        """Each row is its ``values_of`` and its id. Late fields stay as they are."""
        changes = ", ".join(f"{self._column(field.name)} = %s" for field in self._early)
        self._run(f"UPDATE {self._table} SET {changes} WHERE id = %s", [(*early, pk) for early, pk in rows])

    def _prepared(self, late: Values) -> list[Any]:
        return [field.get_db_prep_save(value, self._database) for field, value in zip(self._late, late, strict=True)]

    def _column(self, name: str) -> str:
        return self._database.ops.quote_name(str(self._fields[name].column))

    def _columns(self, names: Iterable[str]) -> str:
        return ", ".join(map(self._column, names))

    def _run(self, statement: str, rows: list[Values]) -> None:
        if rows:
            with self._database.cursor() as cursor:
                cursor.executemany(statement, rows)

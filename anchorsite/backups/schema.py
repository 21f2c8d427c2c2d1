"""Which migrations a database has, and a scratch SQLite database that can be brought up to date."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connections, router
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.executor import MigrationExecutor


class Schema:
    def __init__(self, database: BaseDatabaseWrapper) -> None:
        executor = MigrationExecutor(database)
        latest = executor.loader.graph.leaf_nodes()
        self.applied = sorted(executor.recorder.applied_migrations())
        self.is_behind = bool(executor.migration_plan(latest))
        # Migrations are numbered, so one that a later release added sorts after its app's last.
        self.is_ahead = any(app == its_app and name > last for app, name in self.applied for its_app, last in latest)


@contextmanager
def scratch_database(file: Path) -> Iterator[BaseDatabaseWrapper]:
    config = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": file,
        "OPTIONS": {"init_command": "PRAGMA synchronous=OFF"},
    }
    database = DatabaseWrapper(connections.configure_settings({"default": config})["default"], alias=str(file))
    connections[database.alias] = database
    try:
        yield database
    finally:
        database.close()
        del connections[database.alias]


@dataclass
class _EverythingTo:
    """For one thread. Any other carries on with the site's own database."""

    alias: str
    thread: int = field(default_factory=threading.get_ident)

    def db_for_read(self, *_: Any, **__: Any) -> str | None:
        return self.alias if threading.get_ident() == self.thread else None

    db_for_write = db_for_read


def migrate_scratch(database: BaseDatabaseWrapper) -> None:
    """Routed, since a data migration that names no database would otherwise change the site's own."""
    router.routers.insert(0, _EverythingTo(database.alias))
    try:
        call_command("migrate", database=database.alias, verbosity=0, interactive=False)
    finally:
        del router.routers[0]

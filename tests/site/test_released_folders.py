"""A data folder that a release left behind is served by this version, with all that it held."""

import sqlite3
import zipfile
from contextlib import closing

import pytest

from tests.people import PASSWORD
from tests.site.commands import Site
from tests.site.keep_backup import KEPT

NOT_RECORDS = ("catalogue_", "django_migrations", "django_content_type", "auth_permission", "sqlite_")
"""The catalogue is seeded again from the fixtures, and Django keeps the others."""
SUMMARY = ("calculator_entry", "loads")
"""The register's own words for a revision's loads, to which a migration adds “Plate taken as rigid”."""
SET_PASSWORD = f"""
from django.contrib.auth.hashers import make_password
from anchorsite.accounts.models import User
User.objects.update(password=make_password({PASSWORD!r}))
"""
"""The kept passwords have the tests' quick hash, which a real server does not accept."""


def columns_of(database):
    tables = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
    return {
        table: ", ".join(
            f'"{name}"' for _, name, *_ in database.execute(f"PRAGMA table_info({table})") if (table, name) != SUMMARY
        )
        for table in tables
        if not table.startswith(NOT_RECORDS)
    }


def rows_of(database, columns):
    return {
        table: database.execute(f"SELECT {names} FROM {table} ORDER BY 1").fetchall()
        for table, names in columns.items()
    }


@pytest.mark.parametrize("kept", sorted(KEPT.glob("*.zip")), ids=lambda file: file.stem)
def test_every_value_of_a_released_folder_is_still_there_and_its_pages_open(kept, tmp_path):
    """A backup holds the folder's database as that release wrote it."""
    site = Site(tmp_path / "home")
    site.home.mkdir()
    file = site.home / "anchorsite.sqlite3"
    with zipfile.ZipFile(kept) as archive:
        file.write_bytes(archive.read("database.sqlite3"))
    with closing(sqlite3.connect(file)) as database:
        columns = columns_of(database)
        before = rows_of(database, columns)
    assert before["calculator_revision"]

    with site.serving() as server:
        with site.connect() as database:
            assert rows_of(database, columns) == before
        site.script(SET_PASSWORD)
        server.ask("/accounts/sign-in/")
        server.ask("/accounts/sign-in/", {"username": "designer@example.com", "password": PASSWORD})
        pages = [
            f"/projects/{pk}/{tab}"
            for (pk,) in site.query("SELECT id FROM calculator_project")
            for tab in ("", "site/")
        ]
        for pk, state in site.query("SELECT id, state FROM calculator_entry"):
            pages += [f"/entries/{pk}/", f"/entries/{pk}/tests/"]
            pages += [f"/entries/{pk}/variations/new/"] if state == "issued" else []
        pages += [f"/variations/{pk}/" for (pk,) in site.query("SELECT id FROM calculator_variation")]
        for path in pages:
            assert (server.ask(path)[0], server.address) == (200, path)

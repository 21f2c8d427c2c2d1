import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.db import connection

from anchorsite.environment import MAX_LOG_BYTES
from anchorsite.write_ahead_log import trim_log
from calculator.models import Upload

pytestmark = pytest.mark.django_db(transaction=True)


def log_size():
    """PostgreSQL has no such file, and must come to no harm by the same calls."""
    log = Path(f"{connection.settings_dict['NAME']}-wal")
    return log.stat().st_size if log.exists() else 0


@pytest.fixture
def long_log(designer):
    Upload.objects.create(owner=designer, content=bytes(2 * MAX_LOG_BYTES))
    assert log_size() > MAX_LOG_BYTES or connection.vendor != "sqlite"


def test_the_next_save_cuts_a_long_log_back(long_log, firm):
    firm.name = "Renamed"
    firm.save()
    assert log_size() <= MAX_LOG_BYTES


def test_the_worker_cuts_it_back_on_an_idle_site_once_no_one_is_reading(long_log):
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT COUNT(*) FROM calculator_upload")
            trim_log()
        assert connection.cursor().execute("PRAGMA busy_timeout").fetchone() == (20_000,)
    trim_log()
    assert log_size() == 0

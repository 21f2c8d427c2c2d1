import json
import shutil
import sqlite3
import threading
import zipfile
from contextlib import closing

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder

from anchorsite.accounts.models import Firm, User
from anchorsite.backups.archive import read_manifest, unpack_database, write_archive
from calculator.models import Entry, Project
from calculator.register.services.example import add_example_project
from tests.people import make_user
from tests.site.commands import Site, wait_until
from tests.site.forms import sign_in
from tests.site.keep_backup import KEPT, contents
from tests.site.sample_data import FIRM_NAME, make_sample_firm

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(tmp_path, designer):
    call_command("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


def every_row():
    return {
        model._meta.label: [
            [bytes(value) if isinstance(value, memoryview) else value for value in row]
            for row in model._base_manager.order_by("pk").values_list()
        ]
        for model in apps.get_models(include_auto_created=True)
    }


def altered(backup, sql):
    database = backup.with_suffix(".sqlite3")
    unpack_database(backup, database)
    with closing(sqlite3.connect(database, isolation_level=None)) as opened:
        opened.execute(sql)
    write_archive(backup, database, read_manifest(backup))


def repacked(backup, **members):
    with zipfile.ZipFile(backup) as archive:
        before = {name.partition(".")[0]: (name, archive.read(name)) for name in archive.namelist()}
    with zipfile.ZipFile(backup, "w", zipfile.ZIP_DEFLATED) as archive:
        for stem, (name, content) in before.items():
            archive.writestr(name, members[stem](content) if stem in members else content)


def test_every_row_comes_back_exactly_also_by_way_of_postgresql(tmp_path, postgres):
    make_sample_firm()
    Firm.objects.create(name="Every byte", logo=bytes(range(256)))
    before = every_row()
    call_command("backup", tmp_path / "there.zip")
    other = Site(tmp_path / "home", DATABASE_URL=postgres.new_database())
    for command, file in (("restore", "there.zip"), ("backup", "back.zip")):
        run = other.run(command, file)
        assert (run.returncode, run.stderr) == (0, "")
    call_command("flush", interactive=False)
    call_command("restore", tmp_path / "back.zip")
    # The other site seeds the catalogue afresh if this one had not.
    after = every_row()
    assert {k: v for k, v in after.items() if not k.startswith("catalogue.")} == {
        k: v for k, v in before.items() if not k.startswith("catalogue.")
    }


def test_restore_does_not_overwrite_unasked_and_keeps_what_it_replaces(backup, firm, capsys):
    before = every_row()
    make_user(firm, "later")
    with pytest.raises(CommandError, match="already has data"):
        call_command("restore", backup)
    assert User.objects.count() == 2
    call_command("restore", backup, overwrite=True)
    assert every_row() == before
    call_command("restore", capsys.readouterr().out.rpartition(" is in ")[2].strip(), overwrite=True)
    assert User.objects.count() == 2


def test_a_backup_holds_no_session(tmp_path, signed_in):
    key = Session.objects.get().pk
    call_command("backup", tmp_path)
    (backup,) = tmp_path.glob("anchorsite-*.zip")
    with zipfile.ZipFile(backup) as archive:
        assert key.encode() not in archive.read("database.sqlite3")
    assert Session.objects.exists()
    assert {tuple(pair) for pair in read_manifest(backup)["migrations"]} == set(
        MigrationRecorder(connection).applied_migrations()
    )


def test_a_backup_made_during_saves_holds_whole_saves(tmp_path):
    done = threading.Event()

    def keep_saving():
        while not done.wait(0.002):
            with transaction.atomic():
                Project.objects.create(firm=Firm.objects.create(name="A firm"), name="Its one project")
        connection.close()

    saver = threading.Thread(target=keep_saving)
    saver.start()
    try:
        wait_until(Project.objects.exists)
        call_command("backup", tmp_path / "site.zip")
        assert saver.is_alive()
    finally:
        done.set()
        saver.join()
    call_command("restore", tmp_path / "site.zip", overwrite=True)
    assert Firm.objects.count() == Project.objects.count() > 0


def test_a_backup_replaces_only_a_backup(backup, tmp_path):
    call_command("backup", backup)
    (tmp_path / "notes.txt").write_text("Mine")
    for out, message in (("notes.txt", "is not a backup"), ("missing/site.zip", "There is no folder")):
        with pytest.raises(CommandError, match=message):
            call_command("backup", tmp_path / out)
    assert (tmp_path / "notes.txt").read_text() == "Mine"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["notes.txt", "site.zip"]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda file: file.unlink(), "There is no file"),
        (lambda file: file.write_text("mark,size"), "not an Anchorsite backup"),
        (lambda file: file.write_bytes(file.read_bytes()[:-200]), "not an Anchorsite backup"),
        (lambda file: repacked(file, manifest=lambda _: b"[]"), "not an Anchorsite backup"),
        (lambda file: repacked(file, manifest=lambda m: m.replace(b'version": 1', b'version": 2')), "newer Anchorsite"),
        (lambda file: repacked(file, database=lambda d: d + bytes(20_000_000)), "is damaged"),
        (lambda file: repacked(file, database=lambda d: d[:8192] + bytes(len(d) - 8192)), "cannot be opened"),
        (lambda file: altered(file, "DELETE FROM django_migrations"), "not Anchorsite's"),
        (lambda file: altered(file, "UPDATE django_migrations SET name = '9999_' || name"), "newer Anchorsite"),
        (lambda file: altered(file, "DELETE FROM accounts_firm"), "cannot be copied"),
        (lambda file: altered(file, "DROP TABLE calculator_event"), "cannot be copied"),
    ],
)
def test_a_spoilt_backup_is_refused_and_nothing_changes(backup, firm, spoil, message):
    make_user(firm, "later")
    before = every_row()
    spoil(backup)
    with pytest.raises(CommandError, match=message):
        call_command("restore", backup, overwrite=True)
    assert every_row() == before


def test_a_backup_too_large_for_the_disk_is_refused_before_it_is_unpacked(backup, settings):
    with zipfile.ZipFile(backup, "a") as archive:
        archive.getinfo("database.sqlite3").file_size = shutil.disk_usage(settings.HOME).total
        archive.comment = b"So that the directory is written again."
    with pytest.raises(CommandError, match="MB free"):
        call_command("restore", backup, overwrite=True)


@pytest.mark.parametrize("kept", sorted({KEPT / "0.1.0.zip", *KEPT.glob("*.zip")}), ids=lambda file: file.stem)
def test_a_backup_from_each_release_opens(kept, client):
    call_command("restore", kept)
    assert contents() == json.loads(kept.with_suffix(".json").read_text())
    assert Firm.objects.get().name == FIRM_NAME
    assert sign_in(client, "designer@example.com").status_code == 302
    for record in (*Project.objects.all(), *Entry.objects.all()):
        assert client.get(record.get_absolute_url()).status_code == 200
    # New rows must not be given the ids of restored ones.
    add_example_project(user=make_user(Firm.objects.create(name="A second firm"), "newcomer"))
    assert Project.objects.count() == 2


def test_a_folder_that_is_missing_is_not_taken_for_a_files_name(tmp_path):
    with pytest.raises(CommandError, match="There is no folder"):
        call_command("backup", f"{tmp_path}/nightly/")
    assert list(tmp_path.iterdir()) == []

"""The real command, in processes of its own."""

import json
import os
import sqlite3
from contextlib import closing
from importlib.metadata import version

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import get_commands

from anchorsite import environment
from anchorsite.backups.archive import read_manifest
from tests.browser_printing import path_with_broken_weasyprint
from tests.postgres import free_port
from tests.site.commands import Site, finish, wait_until


def test_help_and_version_need_no_data_folder(site):
    listed = {line.split()[0] for line in site.run("--help").stdout.splitlines() if line.startswith("  ")}
    assert listed >= {name for name, app in get_commands().items() if app in ("anchorsite", "calculator")}
    assert site.run("--version").stdout == f"Anchorsite {version('anchorsite')}\n"
    assert not site.home.exists()


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_first_starts_at_the_same_moment_all_succeed_quietly(tmp_path, request, database):
    url = request.getfixturevalue("postgres").new_database() if database == "postgresql" else ""
    site = Site(tmp_path / "home", DATABASE_URL=url)
    show_key = "from django.conf import settings; print(settings.SECRET_KEY)"
    runs = [finish(process) for process in [site.start("shell", "-v0", "-c", show_key) for _ in range(3)]]
    key = site.home / "secret-key"
    assert {(run.returncode, run.stdout, run.stderr) for run in runs} == {(0, key.read_text() + "\n", "")}
    assert os.name == "nt" or key.stat().st_mode & 0o777 == 0o600
    assert not (site.home / "backups").exists()


def test_an_upgrade_backs_up_first_and_a_downgrade_is_refused(site):
    assert site.run("migrate", "accounts").returncode == 0
    with closing(sqlite3.connect(site.home / "anchorsite.sqlite3", isolation_level=None)) as database:
        database.execute("INSERT INTO accounts_firm (name, address) VALUES ('Before the upgrade', '')")
        upgraded = site.run("add_firm")
        (backup,) = (site.home / "backups").iterdir()
        assert (upgraded.returncode, str(backup) in upgraded.stderr) == (0, True)
        assert {app for app, _ in read_manifest(backup)["migrations"]} == {"accounts"}

        elsewhere = Site(site.home.with_name("elsewhere"))
        assert elsewhere.run("restore", backup).stderr == ""
        assert "Before the upgrade" in elsewhere.run("dumpdata", "accounts.Firm").stdout

        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('accounts', '9999_x', '2030-01-01')"
        )
    refused = site.run("add_firm")
    assert (refused.returncode, refused.stderr.startswith("A newer Anchorsite")) == (2, True)


def test_serve_prints_a_link_until_there_is_an_account_and_nothing_stray(site):
    with site.serving() as server:
        assert server.ask("/favicon.ico")[0] == 404
        status, page = server.set_up_firm()
        assert (status, "Sign out" in page) == (200, True)
        busy = site.run("serve", "--port", server.url.rpartition(":")[2], "--no-browser")
        assert (busy.returncode, "is in use" in busy.stderr, "Traceback" in busy.stderr) == (1, True, False)
    assert server.process.returncode == 0 or os.name == "nt"
    assert server.log.read_text().endswith("Press Ctrl+C to stop it.\n")
    with site.serving() as server:
        assert "set-up" not in server.log.read_text()


def test_nothing_outlives_a_killed_server(site):
    server = site.start("serve", "--port", 0, "--no-browser")
    assert any("Ctrl+C" in line for line in server.stdout)
    server.kill()
    # Its worker and printers share its output, which ends only when the last of them has gone.
    assert finish(server).returncode != 0


def test_the_site_and_its_worker_recover_from_a_lost_database(tmp_path, postgres):
    with Site(tmp_path / "home", DATABASE_URL=postgres.new_database()).serving() as server:
        server.set_up_firm()
        postgres.stop()
        try:
            assert server.ask("/health") == (503, '{"status": "no database"}')
            status, page = server.ask("/accounts/profile/", {"name": "Typed meanwhile"})
            assert (status, "database is not answering" in page, "Typed meanwhile" in page) == (503, True, True)
            wait_until(lambda: "The worker cannot use the database" in server.log.read_text())
        finally:
            postgres.start()
        assert server.ask("/accounts/profile/", {"name": "Typed meanwhile"})[0] == 200
        wait_until(lambda: "The worker has the database again" in server.log.read_text())


def test_a_database_that_is_not_there_is_a_message(tmp_path):
    run = Site(tmp_path / "home", DATABASE_URL=f"postgres://a:hidden@127.0.0.1:{free_port()}/a").run("add_firm")
    assert (run.returncode, run.stderr.startswith("The database cannot be used")) == (2, True)
    assert "hidden" not in run.stderr


def test_check_deploy_is_clean_behind_https(tmp_path):
    run = Site(tmp_path / "home", ANCHORSITE_URL="https://anchors.example.com").run("check", "--deploy")
    assert (run.stdout, run.stderr) == ("System check identified no issues (0 silenced).\n", "")


def test_serve_says_what_to_install_when_nothing_can_print(tmp_path):
    neither = {"PYTHONPATH": path_with_broken_weasyprint(tmp_path), "ANCHORSITE_BROWSER": str(tmp_path / "absent")}
    with Site(tmp_path / "home", **neither).serving() as server:
        wait_until(lambda: "no revision can be issued" in server.log.read_text())
        assert server.ask("/health")[0] == 200


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("DATABASE_URL", "mysql://a@b/c", environment.database),
        ("DATABASE_URL", "nonsense", environment.database),
        ("ANCHORSITE_SECRET_KEY", "short", environment.secret_key),
        ("ANCHORSITE_URL", "anchors.example.com", lambda _: environment.site_url()),
        ("ANCHORSITE_URL", "https://example.com/anchors", lambda _: environment.site_url()),
        ("ANCHORSITE_MAIL_URL", "smtp://mail.example.com:port", lambda _: environment.mail_server()),
        ("ANCHORSITE_MAIL_URL", "smtp://mail.example.com", lambda _: environment.mail_server()),
        ("ANCHORSITE_TIME_ZONE", "Auckland", lambda _: environment.time_zone()),
        ("ANCHORSITE_LOG_LEVEL", "loud", lambda _: environment.log_level()),
        ("ANCHORSITE_THREADS", "0", lambda _: environment.count("ANCHORSITE_THREADS", 8)),
    ],
)
def test_a_setting_that_makes_no_sense_is_named(monkeypatch, tmp_path, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read(tmp_path)


def test_printing_ends_quietly_and_leaves_no_temporary_file(tmp_path, passing_case):
    (temporary := tmp_path / "temporary").mkdir()
    (tmp_path / "case.json").write_text(json.dumps(passing_case))
    site = Site(tmp_path / "home", TMPDIR=str(temporary))
    calc = site.run("calc", "case.json", "--pdf", "sheet.pdf", "--dxf", "detail.dxf")
    assert (calc.returncode, calc.stderr) == (0, "")
    site.script("from calculator.printing import Document, print_long_document as long; long(Document('<p>A</p>'))")
    assert list(temporary.iterdir()) == []

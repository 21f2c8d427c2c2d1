"""Real servers under a crowd, and killed at work. Every run is bounded by a count of requests."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from http.client import HTTPException

from calculator.models.report_field import ReportField
from tests.site.commands import Site, wait_until
from tests.site.crowd import PROJECT, SHARED_ENTRY, Engineer, all_at_once, hire

_CURRENT = """
SELECT entry.mark, CAST(revision."case" AS TEXT), CAST(revision.result AS TEXT), entry.version,
    (SELECT COUNT(*) FROM calculator_event event WHERE event.entry_id = entry.id)
FROM calculator_entry entry LEFT JOIN calculator_revision revision ON revision.id = entry.current_id
"""
_IMPORT_ENDED = "SELECT id FROM calculator_importjob WHERE finished_at IS NOT NULL"


def stored_tensions(site):
    """By mark. Each entry must be whole: it has a revision, whose result is of its case, and an event for each save."""
    tensions = {}
    for mark, case, result, version, events in site.query(_CURRENT):
        tensions[mark] = json.loads(case)["tension"]
        assert (ReportField().from_db_value(result, None, None)["fixing"]["tension"], events) == (
            tensions[mark],
            version,
        )
    assert site.query("SELECT COUNT(*) FROM calculator_revision") == [(len(tensions),)]
    return tensions


def work_together(site, engineers):
    """Each adds an entry and edits it. Then all open one entry, and all save it."""

    def add_and_edit(engineer):
        entry = None
        for tension in (10, 20):
            form = engineer.open_design(entry) | {"mark": engineer.name, "tension": tension}
            assert f"{tension} of 53.9 kN" in engineer.type(form)
            entry = engineer.save(form)
            assert entry
        return engineer.open_design(SHARED_ENTRY)

    forms = dict(zip(engineers, all_at_once(add_and_edit, engineers), strict=True))
    saved = all_at_once(lambda each: each.save(forms[each] | {"tension": engineers.index(each) + 2}), engineers)
    [winner] = [place for place, entry in enumerate(saved) if entry]
    assert stored_tensions(site) == {engineer.name: 20 for engineer in engineers} | {"Shared": winner + 2}


def test_fifty_engineers_at_once_get_no_error_and_lose_no_save(site_on_each_database):
    site = site_on_each_database
    sessions = hire(site, 50)
    with site.serving() as server:
        work_together(site, [Engineer(server, session, f"E{place}") for place, session in enumerate(sessions)])
    assert server.log.read_text().endswith("Press Ctrl+C to stop it.\n")


def test_two_servers_and_their_workers_share_one_postgresql(tmp_path, postgres):
    shared = {"DATABASE_URL": postgres.new_database(), "ANCHORSITE_SECRET_KEY": "a key for two test servers " * 2}
    site, other = (Site(tmp_path / name, **shared) for name in ("one", "other"))
    sessions = hire(site, 4)
    with ExitStack() as running:
        servers = [running.enter_context(each.serving()) for each in (site, other)]
        engineers = [Engineer(servers[place % 2], session, f"E{place}") for place, session in enumerate(sessions)]
        work_together(site, engineers)

        # A design begun on one server is saved on the other.
        form = engineers[0].open_design() | {"mark": "Moved", "tension": 7}
        engineers[0].browser.url = servers[1].url
        assert engineers[0].save(form)

        for engineer in engineers[1:]:
            engineer.ask(f"{PROJECT}documents/packs/", {"scope": "current"})
            wait_until(lambda: not site.query("SELECT id FROM calculator_pack WHERE status = 'queued'"))
        wait_until(lambda: not site.query("SELECT id FROM calculator_pack WHERE status = 'building'"))
    assert site.query("SELECT status, attempt, sheet_count FROM calculator_pack") == [("ready", 1, 6)] * 3
    assert all(server.log.read_text().endswith("Press Ctrl+C to stop it.\n") for server in servers)


def test_typing_is_answered_while_more_pdfs_wait_than_the_server_has_threads(tmp_path):
    site = Site(tmp_path / "home", ANCHORSITE_THREADS="2")
    [session] = hire(site, 1)
    with site.serving() as server, ThreadPoolExecutor(16) as pool:
        typist = Engineer(server, session)
        form = typist.open_design() | {"tension": 5}
        sheet = f"{SHARED_ENTRY}revisions/1/sheet.pdf"
        downloads = [pool.submit(Engineer(server, session).ask, sheet) for _ in range(16)]
        wait_until(lambda: any(download.done() for download in downloads))
        assert "5 of 53.9 kN" in typist.type(form)
        # Had it queued behind them, all but the last two would be done.
        assert sum(not download.done() for download in downloads) > 2
        assert all(download.result().startswith("%PDF") for download in downloads)


def test_a_server_killed_during_saves_keeps_every_acknowledged_one(site_on_each_database):
    site, acknowledged = site_on_each_database, []
    sessions = hire(site, 6)

    def keep_saving(engineer):
        with suppress(OSError, HTTPException):
            form = engineer.open_design() | {"tension": 9}
            for number in range(200):
                mark = f"{engineer.name}-{number}"
                assert engineer.save(form | {"mark": mark})
                acknowledged.append(mark)

    with site.serving() as server, ThreadPoolExecutor(1) as pool:
        engineers = [Engineer(server, session, f"E{place}") for place, session in enumerate(sessions)]
        saving = pool.submit(all_at_once, keep_saving, engineers)
        wait_until(lambda: len(acknowledged) > 20 or saving.done())
        server.process.kill()
        saving.result()
    with site.serving() as server:
        assert acknowledged[0] in Engineer(server, sessions[0]).ask(f"{PROJECT}?q={acknowledged[0]}")
    assert set(acknowledged) <= stored_tensions(site).keys()


def is_writing_entries(site):
    if "DATABASE_URL" in site.environment:
        return bool(site.query("SELECT 1 FROM calculator_entry_id_seq WHERE last_value > 200"))
    # The log grows as a long transaction spills, before it commits.
    return (site.home / "anchorsite.sqlite3-wal").stat().st_size > 6_000_000


def test_an_import_killed_as_it_writes_is_whole_or_absent_and_is_finished_after_a_restart(site_on_each_database):
    site = site_on_each_database
    [session] = hire(site, 1)
    with site.serving() as server:
        engineer = Engineer(server, session)
        assert "Cancel the import" in engineer.ask(*engineer.preview_import(3000))
        job = engineer.browser.address
        wait_until(lambda: site.query("SELECT id FROM calculator_importjob WHERE rows_checked > 0"))
        wait_until(lambda: is_writing_entries(site) or site.query(_IMPORT_ENDED))
        server.process.kill()
    with site.serving() as server:
        assert (len(stored_tensions(site)), len(site.query(_IMPORT_ENDED))) in ((1, 0), (3001, 1))
        # In place of waiting for the heartbeat to grow old.
        site.query("UPDATE calculator_importjob SET heartbeat_at = '2020-01-01 00:00:00' RETURNING id")
        wait_until(lambda: site.query(_IMPORT_ENDED))
        engineer.browser.url = server.url
        assert "3,000 new" in engineer.ask(job)
    assert len(stored_tensions(site)) == 3001


def test_a_server_killed_during_a_pack_finishes_it_after_a_restart(site_on_each_database):
    site = site_on_each_database
    [session] = hire(site, 1)
    with site.serving() as server:
        engineer = Engineer(server, session)
        engineer.ask(*engineer.preview_import(7))
        engineer.ask(f"{PROJECT}documents/packs/", {"scope": "current"})
        wait_until(lambda: site.query("SELECT id FROM calculator_pack WHERE sheets_done > 0"))
        server.process.kill()
    with site.serving():
        # In place of waiting for the heartbeat to grow old.
        left = site.query("UPDATE calculator_pack SET heartbeat_at = '2020-01-01 00:00:00' RETURNING status, pdf")
        assert left == [("building", None)]
        wait_until(lambda: site.query("SELECT id FROM calculator_pack WHERE status IN ('ready', 'failed')"))
    assert site.query("SELECT status, attempt, sheet_count FROM calculator_pack") == [("ready", 2, 8)]

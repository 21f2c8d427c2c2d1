"""Expired sign-ins, unusable input, limits and error pages."""

import errno
import logging
import sqlite3
from contextlib import closing

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import Purpose, User
from anchorsite.logs import WithoutSecrets
from anchorsite.web import faults
from tests.people import PASSWORD
from tests.site.forms import last_form

PROFILE = "/accounts/profile/"
TYPED = {"name": 'Tūī "<b>" & co', "registration": "RPEQ 1"}
OUR_ORIGIN = {"Origin": "http://testserver", "Host": "testserver"}


@pytest.fixture
def browser_like(designer):
    """A client that is held to the CSRF check, with the profile form open and filled in."""
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    client.force_login(designer)
    return client, last_form(client.get(PROFILE))[1] | TYPED


def saved_name():
    return User.objects.get().name


def test_a_form_sent_after_expiry_survives_a_wrong_password_and_is_sent_again(browser_like, designer):
    client, form = browser_like
    client.session.flush()
    page = client.post(PROFILE, form | {"ticked": ["1", "2"]})
    assert page.status_code == 401
    for password in ("mistyped", PASSWORD):
        action, hidden = last_form(page)
        page = client.post(action, hidden | {"username": designer.email, "password": password})
    action, hidden = last_form(page)
    assert (action, hidden["ticked"], saved_name()) == (PROFILE, ["1", "2"], "Test designer")
    assert client.post(action, hidden).status_code == 302
    assert saved_name() == TYPED["name"]


def test_a_kept_form_asks_for_its_file_again(browser_like, designer):
    client, form = browser_like
    client.session.flush()
    action, hidden = last_form(client.post(PROFILE, form | {"logo": SimpleUploadedFile("ours.png", b"x")}))
    page = client.post(action, hidden | {"username": designer.email, "password": PASSWORD})
    assert "Choose ours.png again" in page.text


def test_a_password_is_never_kept(browser_like):
    client, form = browser_like
    client.session.flush()
    assert client.post("/accounts/password/", form | {"current_password": PASSWORD}).status_code == 302


def test_htmx_gets_a_401_and_not_the_sign_in_page(client, db):
    response = client.post(PROFILE, TYPED, headers={"HX-Request": "true"})
    assert (response.status_code, response["X-Sign-In"]) == (401, "/accounts/sign-in/")
    assert "<html" not in response.text


def test_our_own_stale_form_can_be_sent_again_but_another_sites_cannot(browser_like):
    client, form = browser_like
    form["csrfmiddlewaretoken"] = "x" * 64
    for headers in ({}, OUR_ORIGIN | {"Origin": "http://example.org"}):
        foreign = client.post(PROFILE, form, headers=headers)
        assert (foreign.status_code, "Send it again" in foreign.text) == (403, False)
    page = client.post(PROFILE, form, headers=OUR_ORIGIN)
    assert (page.status_code, saved_name()) == (403, "Test designer")
    client.post(*last_form(page))
    assert saved_name() == TYPED["name"]


def test_a_nul_in_a_form_is_named_and_the_rest_can_be_sent_again(browser_like):
    client, form = browser_like
    page = client.post(PROFILE, form | {"name": "Pas\x00ted"}, headers=OUR_ORIGIN)
    assert page.status_code == 400
    assert "The field “name” holds an invisible character (U+0000)" in page.text
    client.post(*last_form(page))
    assert saved_name() == "Pasted"


@pytest.mark.parametrize("path", ["/?q=a%00", "/?%00=1", "/catalogue/%00/", "/accounts/join/%00/"])
def test_a_nul_in_an_address_is_refused(signed_in, path):
    response = signed_in.get(path)
    assert (response.status_code, "U+0000" in response.text) == (400, True)


def test_a_nul_in_the_sign_in_cookie_is_refused(client, db):
    assert client.get("/", HTTP_COOKIE=r'sessionid="abcdefgh\000ijkl"').status_code == 400


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (rb'[{"mark": "a\u0000"}]', "0000"),
        (rb'{"a": {"mark": ["\ud800"]}}', "D800"),
        (b'{"mark": "\xed\xb0\x80"}', "DC00"),
    ],
)
def test_unstorable_json_is_refused_in_json_once_the_sender_is_known(client, designer, body, code):
    assert client.post("/api/v1/check", body, content_type="application/json").status_code == 401
    client.force_login(designer)
    response = client.post("/api/v1/check", body, content_type="application/json")
    assert response.status_code == 400
    assert f"The field “mark” holds an invisible character (U+{code})" in response.json()["detail"]


def test_json_with_an_emoji_or_an_escaped_backslash_passes(signed_in):
    body = rb'{"mark": "\ud83d\ude00 \\u0000"}'
    assert signed_in.post("/api/v1/check", body, content_type="application/json").json()["mark"] == "😀 \\u0000"


def test_a_bulk_action_fits_and_more_is_refused_with_the_limit(signed_in):
    def post(count):
        body = "name=x" + "&entry=1" * count
        return signed_in.post(PROFILE, body, content_type="application/x-www-form-urlencoded")

    assert post(20_000).status_code == 302
    for response in (post(25_000), signed_in.post(PROFILE, {}, CONTENT_LENGTH=str(71 * 1024 * 1024))):
        assert response.status_code == 413
        assert "50 MB for a file, and 25,000 fields" in response.text


def test_error_pages_say_what_happened_under_the_strict_policy(signed_in):
    for path, headers, status, words in [
        ("/nowhere/", {}, 404, "There is no such page"),
        ("/accounts/people/", {}, 403, "Only an administrator"),
        ("/", {"Host": "elsewhere.example.org"}, 400, "ANCHORSITE_URL"),
        ("/health", {}, 200, '{"status": "ok"}'),
    ]:
        response = signed_in.get(path, headers=headers)
        assert (response.status_code, words in response.text) == (status, True)
        assert response["Content-Security-Policy"].startswith("default-src 'self'; img-src 'self' data:;")


def test_a_fault_of_ours_shows_no_details_and_keeps_the_form(browser_like):
    client, form = browser_like

    def fail_to_write(execute, sql, *arguments):
        if sql.startswith("UPDATE"):
            raise RuntimeError("internal detail")
        return execute(sql, *arguments)

    with connection.execute_wrapper(fail_to_write):
        page = client.post(PROFILE, form)
    assert (page.status_code, "internal detail" in page.text) == (500, False)
    assert last_form(page)[1]["name"] == [TYPED["name"]]


def test_a_full_database_says_so_and_the_form_saves_once_there_is_room(transactional_db, browser_like):
    client, form = browser_like
    form["name"] = "Long " * 39 + "name"

    def fill_up(execute, sql, *arguments):
        """Has the database itself report that it is full, at the first write."""
        if sql.startswith("UPDATE"):
            with connection.wrap_database_errors:
                if connection.vendor == "postgresql":
                    connection.connection.execute("DO $$ BEGIN RAISE disk_full; END $$")
                connection.connection.execute("PRAGMA max_page_count=1")
                connection.connection.execute("UPDATE accounts_firm SET logo = zeroblob(200000000)")
        return execute(sql, *arguments)

    with connection.execute_wrapper(fill_up):
        page = client.post(PROFILE, form)
    connection.close()
    assert (page.status_code, "disk is full" in page.text) == (507, True)
    client.post(*last_form(page))
    assert saved_name() == form["name"]


def test_a_database_that_another_save_holds_is_busy_and_not_lost(tmp_path):
    with closing(sqlite3.connect(tmp_path / "a")) as one, closing(sqlite3.connect(tmp_path / "a", timeout=0)) as other:
        one.execute("BEGIN IMMEDIATE")
        with pytest.raises(sqlite3.OperationalError) as raised:
            other.execute("BEGIN IMMEDIATE")
    assert faults.fault_behind(raised.value).title == "The database is busy"


def test_a_full_disk_outside_the_database_is_recognised():
    assert faults.fault_behind(OSError(errno.ENOSPC, "No space left on device")) == faults.DISK_FULL


def test_the_log_names_the_request_but_no_secret(signed_in, designer, caplog):
    link = make_link(Purpose.FURTHER_FIRM)
    caplog.handler.setFormatter(WithoutSecrets())
    with caplog.at_level(logging.INFO, "anchorsite"):
        signed_in.get(link + "?q=private")
        signed_in.get("/a%0Ab")
    assert "GET /accounts/set-up/[secret]/ 200" in caplog.text
    assert f"user={designer.pk} from=127.0.0.1" in caplog.text
    assert "GET /a%0Ab 404" in caplog.text
    assert "private" not in caplog.text

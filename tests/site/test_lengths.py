"""A request is refused by its length, before it is parsed."""

from html import unescape
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict
from django.test import Client
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from anchorsite.web.long_forms import read_long_form
from calculator.designing.wizard.design import typed_from_case
from calculator.models import Draft, Entry
from tests.attached import picture
from tests.records import PLATE, add, fresh
from tests.web.wizard_client import Tab

MB = 1024 * 1024
FORM = "application/x-www-form-urlencoded"
MULTIPART = "multipart/form-data; boundary=x"


class Unread:
    def read(self, *_):
        raise AssertionError("The body was read.")

    readline = read


def declare(client, path, length, content_type):
    """Sends a request whose body fails the test if it is read."""
    return client.post(path, "x", content_type, CONTENT_LENGTH=str(length), **{"wsgi.input": Unread()})


@pytest.mark.parametrize("content_type", [FORM, MULTIPART, "application/json"])
@pytest.mark.parametrize("path", ["/accounts/sign-in/", "/design/submit/", "/projects/1/import/", "/nowhere/"])
def test_someone_signed_out_may_send_2_mb(db, path, content_type):
    response = declare(Client(enforce_csrf_checks=True), path, 2 * MB + 1, content_type)
    assert (response.status_code, "not signed in, so a form may have at most 2 MB" in response.text) == (413, True)


def test_a_form_without_a_file_may_have_2_mb(signed_in):
    assert signed_in.post("/design/live/", "x=" + "1" * (2 * MB - 2), FORM).status_code == 200
    for response in (
        declare(signed_in, "/design/live/", 2 * MB + 1, FORM),
        declare(signed_in, "/nowhere/", 2 * MB + 1, FORM),
        signed_in.post("/design/live/", {"x": "1" * (2 * MB + 1)}),
    ):
        assert (response.status_code, "without a file may have at most 2 MB" in response.text) == (413, True)


@pytest.mark.parametrize("content_type", [FORM, MULTIPART, "application/json"])
def test_the_api_reads_nothing_past_5_mb_and_nothing_without_a_token(client, db, content_type):
    response = declare(client, "/api/v1/check", 5 * MB + 1, content_type)
    assert (response.status_code, "limit of 5 MB" in response.json()["detail"]) == (413, True)
    assert declare(client, "/api/v1/check", 5 * MB, content_type).status_code == 401
    client.defaults["HTTP_AUTHORIZATION"] = "Bearer revoked"
    assert declare(client, "/api/v1/check", 5 * MB, content_type).status_code == 401


@given(st.lists(st.sampled_from([*"&=+%aū", "%C5", "%AB", "%2B", "%26", "%zz", "\r\n", "%C5%AB" * 1700]), max_size=12))
def test_a_long_form_is_read_as_django_reads_it(parts):
    body = "".join(parts).encode()
    assert list(read_long_form(body).lists()) == list(QueryDict(body).lists())


def test_a_pasted_schedule_and_a_file_may_be_longer(signed_in, project):
    cells = "mark\tsize\tlocation\n" + "".join(f"A{row}\tM16\t{'x' * 1500}\n" for row in range(1500))
    assert len(cells) > 2 * MB
    for form in ({"pasted": cells}, {"file": SimpleUploadedFile("schedule.tsv", cells.encode())}):
        response = signed_in.post(reverse("import", args=[project.pk]), form)
        assert (response.status_code, "/import/" in response["Location"]) == (302, True)


def test_an_attachment_of_20_mb_fits(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    file = SimpleUploadedFile("Site.png", picture().ljust(20 * MB, b"\0"))
    signed_in.post(reverse("entry_attachments", args=[entry.pk]), {"version": entry.version, "file": file})
    assert [each["size"] for each in fresh(entry).attachments] == [20 * MB]


def test_a_grid_of_1000_load_cases_fits_in_a_form_and_a_draft(signed_in, designer):
    name = "1.2G + ψc·Q + Wu, wind from the north-west with internal suction, at support"
    forces = dict.fromkeys(("N", "Vx", "Vy", "Mx", "My", "T"), -1.23456789)
    typed = typed_from_case(PLATE | {"loads": [{"name": f"{name} {n}"} | forces for n in range(1000)]})
    form = typed | {"draft": "00000000-0000-4000-8000-000000000000", "version": "0"}
    assert signed_in.post("/design/submit/", urlencode(form), FORM).status_code == 302
    assert Draft.objects.get().typed["loads"] == typed["loads"]


@pytest.mark.parametrize("button", ["stay", "1", "save", "share"])
@pytest.mark.parametrize(("name", "label"), [("notes", "Engineer's notes"), ("tension", "Tension per anchor")])
def test_long_text_is_not_stored_and_not_lost(signed_in, passing_case, button, name, label):
    tab = Tab(signed_in, f"/design/new/?{urlencode(typed_from_case(passing_case))}&step=all")
    long_text = "0" * 2000 + "7"
    tab.press(button, location="Grid B", **{name: long_text})
    assert f"{label}: longer than the limit of 2,000 characters. Nothing is saved" in unescape(tab.text)
    assert (tab.values[name], tab.values["location"]) == (long_text, "Grid B")
    assert (Draft.objects.count(), Entry.objects.count()) == (0, 0)
    tab.press("stay", **{name: long_text[1:]})
    typed = Draft.objects.get().typed
    assert (typed[name], typed["location"]) == (long_text[1:], "Grid B")


def test_a_line_break_counts_once(signed_in):
    notes = "\r\n".join(["x"] * 1000)
    Tab(signed_in, "/design/new/?step=all").press("stay", notes=notes)
    assert Draft.objects.get().typed["notes"] == notes

"""A form that is sent twice is acted on once, and the repeat gets the first one's answer."""

import re
import zlib
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.models import F
from django.test import Client

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import ApiToken, Firm, Purpose, User
from anchorsite.accounts.people import invite
from anchorsite.accounts.tokens import make_token
from anchorsite.repeats.answers import forget_old_answers
from anchorsite.repeats.models import SentForm
from calculator.models import Entry, Pack, Project, Upload
from tests.people import PASSWORD
from tests.records import add, fresh
from tests.site.forms import NEW_PASSWORD, NEW_PASSWORDS, is_signed_in
from tests.site.pages import press

ALREADY_SENT = "You had already sent that form"


def tab_of(user=None):
    client = Client(enforce_csrf_checks=True)
    if user:
        client.force_login(user)
    return client


@pytest.fixture
def tab(administrator):
    return tab_of(administrator)


def form_on(page, label, /, **typed):
    return press(page.text, page.wsgi_request.get_full_path(), label, **typed)


def fill_in(tab, address, label, /, **typed):
    return form_on(tab.get(address, follow=True), label, **typed)


def send(tab, form):
    return tab.post(*form, follow=True)


def double_click(tab, form):
    """The browser drops the first reply, cookies and all, and shows the second."""
    cookies = tab.cookies.output(attrs=[], header="", sep=";")
    tab.post(*form)
    tab.cookies.clear()
    tab.cookies.load(cookies)
    page = send(tab, form)
    assert page.status_code == 200
    return page


def messages_on(page):
    return [str(message) for message in page.context["messages"]]


def secret_on(page):
    return re.search(r'id="secret" value="(\S+)"', page.text)[1]


def new_project(tab, name="Depot"):
    return fill_in(tab, "/projects/new/", "Create project", name=name)


def failing_at(start):
    """The database fails at each statement that starts so."""

    def execute(run, sql, *arguments):
        if sql.startswith(start):
            raise OperationalError("The database went away.")
        return run(sql, *arguments)

    return connection.execute_wrapper(execute)


def test_a_double_click_makes_one_project_and_says_so_once(tab):
    assert messages_on(double_click(tab, new_project(tab))) == ["Project created."]
    assert Project.objects.count() == 1


def test_a_browser_that_took_the_first_reply_shows_its_message_once(tab):
    form = new_project(tab)
    tab.post(*form)
    assert messages_on(send(tab, form)) == ["Project created."]


def test_other_values_or_a_fresh_page_are_a_new_action(tab):
    address, values = new_project(tab)
    send(tab, (address, values))
    send(tab, (address, values | {"name": "Wharf"}))
    send(tab, new_project(tab))
    assert sorted(Project.objects.values_list("name", flat=True)) == ["Depot", "Depot", "Wharf"]


def test_going_back_to_an_earlier_value_is_saved(tab, administrator):
    address, values = fill_in(tab, "/accounts/profile/", "Save")
    for name in ("First", "Second", "First"):
        send(tab, (address, values | {"name": name}))
    assert User.objects.get(pk=administrator.pk).name == "First"


def test_save_in_the_wizard(tab, project, passing_case):
    page = tab.get("/design/new/", passing_case | {"project": project.pk, "step": "all"}, follow=True)
    address, values = form_on(page, "Continue", go="save", mark="")
    (message,) = messages_on(double_click(tab, (address, values)))
    assert Entry.objects.get().mark in message


def test_copy(tab, administrator, project, passing_case):
    entry = add(administrator, project, passing_case)
    question = send(tab, fill_in(tab, entry.get_absolute_url(), "Copy…"))
    assert messages_on(double_click(tab, form_on(question, "Copy"))) == ["Added A1 copy, copied in draft."]
    assert Entry.objects.count() == 2


def test_copy_project_and_the_example(tab):
    double_click(tab, fill_in(tab, "/", "Add the example project"))
    double_click(tab, fill_in(tab, f"/projects/{Project.objects.get().pk}/copy/", "Copy project"))
    assert Project.objects.count() == 2


def test_sign_off_blames_no_colleague_for_ones_own_click(tab, administrator, checker, project, passing_case):
    entry = add(administrator, project, passing_case)
    address, checkers = entry.get_absolute_url(), tab_of(checker)
    submitted = double_click(tab, fill_in(tab, address, "Submit for checking"))
    assert messages_on(submitted) == ["Submitted A1 for checking."]
    checked = double_click(checkers, fill_in(checkers, address, "Mark as checked"))
    assert messages_on(checked) == ["Marked A1 as checked."]
    question = send(tab, fill_in(tab, address, "Issue…"))
    assert messages_on(double_click(tab, form_on(question, "Issue"))) == ["Issued A1."]
    assert fresh(entry).state == "issued"


def test_the_offer_to_undo_survives_a_first_page_that_was_never_shown(tab, administrator, project, passing_case):
    form = fill_in(tab, add(administrator, project, passing_case).get_absolute_url(), "Delete")
    send(tab, form)
    assert "Undo" in send(tab, form).text


def test_a_pack_that_was_begun_between_the_clicks_is_not_asked_for_again(tab, administrator, project, passing_case):
    add(administrator, project, passing_case)
    form = fill_in(tab, f"/projects/{project.pk}/documents/", "Build the pack")
    send(tab, form)
    Pack.objects.update(status="building")
    send(tab, form)
    assert Pack.objects.count() == 1


def test_an_import_is_told_by_its_files_content_and_saved_once(tab, project):
    address, values = fill_in(tab, f"/projects/{project.pk}/import/", "Preview")

    def upload(tension):
        rows = "mark,product,size,concrete_strength,cracked,member_thickness,tension\n"
        rows += f"A1,reo502-xtrem,M16,32,no,250,{tension}\n"
        return send(tab, (address, values | {"file": SimpleUploadedFile("schedule.csv", rows.encode())}))

    upload(5)
    upload(5)
    assert Upload.objects.count() == 1
    preview = upload(6)
    saved = double_click(tab, form_on(preview, "Save 1 entry"))
    assert "1 new" in messages_on(saved)[0]
    assert Entry.objects.get().current.case["tension"] == 6


def test_reloading_people_keeps_the_invitation_and_mails_it_once(tab, settings, mailoutbox):
    settings.SENDS_MAIL = True
    form = fill_in(tab, "/accounts/people/", "Make an invitation", email="new@example.com")
    link = secret_on(send(tab, form))
    reloaded = send(tab, form)
    assert secret_on(reloaded) == link
    assert "no-store" in reloaded["Cache-Control"]
    assert Client().get(link).status_code == 200
    assert len(mailoutbox) == 1


def test_reloading_api_tokens_makes_no_other_and_later_hides_the_secret(tab):
    form = fill_in(tab, "/accounts/tokens/", "Make a token", name="Notebook")
    secret = secret_on(send(tab, form))
    assert secret_on(send(tab, form)) == secret
    SentForm.objects.update(answered_at=F("answered_at") - timedelta(days=3))
    later = send(tab, form)
    assert ALREADY_SENT in later.text
    assert secret not in later.text
    assert ApiToken.objects.count() == 1


def test_an_answer_that_may_no_longer_be_true_is_not_given_again(tab, project):
    archive = fill_in(tab, f"/projects/{project.pk}/settings/", "Archive project")
    send(tab, form_on(send(tab, archive), "Unarchive"))
    (message,) = messages_on(send(tab, archive))
    assert ALREADY_SENT in message


@pytest.fixture(params=["join", "first set-up", "reset", "sign in"])
def way_in(request, db):
    """A signed-out browser, and a form that signs it in."""
    tab, person = tab_of(), {"name": "Test newcomer", **NEW_PASSWORDS}
    if request.param == "first set-up":
        firm = {"firm_name": "Example Engineers", "email": "new@example.com"}
        return tab, fill_in(tab, make_link(Purpose.FIRST_FIRM), "Create the firm", **person, **firm)
    administrator = request.getfixturevalue("administrator")
    if request.param == "join":
        link = invite(user=administrator, email="new@example.com", role="engineer")
        return tab, fill_in(tab, link, "Create my account", **person)
    if request.param == "reset":
        link = make_link(Purpose.RESET, email=administrator.email)
        return tab, fill_in(tab, link, "Save the password", **NEW_PASSWORDS)
    return tab, fill_in(tab, "/accounts/sign-in/", "Sign in", username=administrator.email, password=PASSWORD)


def test_a_double_click_on_a_way_in_ends_signed_in(way_in):
    tab, form = way_in
    assert double_click(tab, form).wsgi_request.path == "/"
    assert (Firm.objects.count(), Session.objects.count()) == (1, 1)
    assert messages_on(send(tab, new_project(tab))) == ["Project created."]


def test_a_second_click_after_the_new_cookies_came_is_not_a_stale_form(way_in):
    tab, form = way_in
    tab.post(*form)
    assert send(tab, form).wsgi_request.path == "/"


def test_a_repeat_signs_in_no_other_browser(way_in):
    tab, form = way_in
    send(tab, form)
    other = tab_of()
    other.get("/accounts/sign-in/")
    assert other.post(*form).status_code == 403
    assert not is_signed_in(other)


def test_a_double_click_on_change_password_stays_signed_in(tab):
    form = fill_in(tab, "/accounts/password/", "Change the password", current_password=PASSWORD, **NEW_PASSWORDS)
    assert "Your password is changed" in double_click(tab, form).text
    assert is_signed_in(tab)


def test_after_signing_out_a_reload_shows_no_secret(tab):
    form = fill_in(tab, "/accounts/tokens/", "Make a token", name="Notebook")
    page = send(tab, form)
    send(tab, form_on(page, "Sign out"))
    assert secret_on(page) not in send(tab, form).text
    assert not is_signed_in(tab)


def test_a_form_kept_over_a_sign_in_is_still_a_repeat(tab, administrator):
    form = new_project(tab)
    send(tab, form)
    Session.objects.all().delete()
    sign_in = form_on(send(tab, form), "Sign in", username=administrator.email, password=PASSWORD)
    assert ALREADY_SENT in send(tab, form_on(double_click(tab, sign_in), "Send it again")).text
    assert Project.objects.count() == 1


def test_after_a_failure_the_repeat_runs_and_the_kept_form_does_not_run_again(tab, transactional_db):
    tab.raise_request_exception = False
    form = new_project(tab)
    with failing_at('INSERT INTO "calculator_project"'):
        failed = send(tab, form)
    assert (failed.status_code, Project.objects.count()) == (503, 0)
    assert messages_on(send(tab, form)) == ["Project created."]
    assert messages_on(send(tab, form_on(failed, "Send it again"))) == ["Project created."]
    assert Project.objects.count() == 1


def test_saved_work_is_not_called_a_failure_when_its_answer_cannot_be_stored(tab):
    form = new_project(tab)
    with failing_at('INSERT INTO "repeats_sentform"'):
        assert messages_on(send(tab, form)) == ["Project created."]


def test_a_refusal_is_not_remembered(tab, administrator, project, passing_case):
    form = fill_in(tab, add(administrator, project, passing_case).get_absolute_url(), "Submit for checking")
    Project.objects.update(archived=True)
    assert "archived" in messages_on(send(tab, form))[0]
    Project.objects.update(archived=False)
    assert messages_on(send(tab, form)) == ["Submitted A1 for checking."]


def test_nothing_secret_is_stored_in_the_clear(tab):
    token_form = fill_in(tab, "/accounts/tokens/", "Make a token", name="Notebook")
    token = secret_on(send(tab, token_form))
    link = secret_on(send(tab, fill_in(tab, "/accounts/people/", "Make an invitation", email="a@example.com")))
    newcomer = tab_of()
    send(newcomer, fill_in(newcomer, link, "Create my account", name="Test newcomer", **NEW_PASSWORDS))
    secrets = [token, link.split("/")[-2], NEW_PASSWORD, newcomer.session.session_key, *token_form[1]["form_id"]]
    assert SentForm.objects.count() == 3
    for sent in SentForm.objects.all():
        stored = sent.digest.encode() + bytes(sent.answer)
        assert not [secret for secret in secrets if secret.encode() in stored]
        with pytest.raises(zlib.error):
            zlib.decompress(sent.answer)


def test_answers_are_cleared_after_two_weeks(tab):
    for age in (2, 13):
        send(tab, new_project(tab))
        SentForm.objects.update(answered_at=F("answered_at") - timedelta(days=age))
    forget_old_answers()
    assert SentForm.objects.count() == 1


def test_a_backup_holds_no_answers(tab, transactional_db, tmp_path):
    send(tab, new_project(tab))
    call_command("backup", tmp_path / "backup.zip")
    assert SentForm.objects.count() == 1
    call_command("restore", tmp_path / "backup.zip", "--overwrite")
    assert (Project.objects.count(), SentForm.objects.count()) == (1, 0)


def test_live_updates_and_the_api_never_look_for_an_answer(tab, administrator, project, passing_case):
    _, values = fill_in(tab, "/design/new/", "Continue")
    token = {"Authorization": f"Bearer {make_token(user=administrator, name='Notebook')}"}
    queries = []

    def note(run, sql, *arguments):
        queries.append(sql)
        return run(sql, *arguments)

    with connection.execute_wrapper(note):
        assert tab.post("/design/live/", values, headers={"HX-Request": "true"}).status_code == 200
        for _ in range(2):
            body = {"case": passing_case | {"mark": ""}}
            Client().post(f"/api/v1/projects/{project.pk}/entries", body, "application/json", headers=token)
    assert Entry.objects.count() == 2
    assert not [sql for sql in queries if "repeats_sentform" in sql or "advisory" in sql]

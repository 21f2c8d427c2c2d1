from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculator.errors import RefusedError
from calculator.models import Revision
from calculator.register.services import signoff
from tests.people import make_user
from tests.records import add, chosen, do, edit, fresh, issue_alone, reasons, seen

pytestmark = pytest.mark.slow


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case)


@pytest.fixture
def checked(designer, checker, entry):
    do(signoff.submit, designer, entry)
    do(signoff.check, checker, entry)
    return fresh(entry)


def words_of(pdf):
    return " ".join(word for page in PdfReader(BytesIO(bytes(pdf))).pages for word in page.extract_text().split())


def test_an_issued_sheet_names_its_checker_and_never_changes(signed_in, designer, checker, checked):
    assert do(signoff.issue, checker, checked).done
    issued = Revision.objects.values().get()
    pdf = bytes(issued["pdf"])
    assert "Testchecker" in words_of(pdf).replace(" ", "")  # Kerning can split a word.
    assert "draft" not in words_of(pdf).lower()

    edited = edit(designer, checked, depth=150, mark="Z9")
    assert (edited.revision_number, edited.state, edited.current.checker) == (2, "draft", None)
    assert Revision.objects.values().get(number=1) == issued
    assert signed_in.get(reverse("sheet_pdf", args=[checked.pk, 1])).content == pdf
    history = edited.events.order_by("id").values_list("action", "user", "revision_number")
    assert list(history) == [
        ("created", designer.pk, 1),
        ("submitted", designer.pk, 1),
        ("checked", checker.pk, 1),
        ("issued", checker.pk, 1),
        ("edited", designer.pk, 2),
    ]


def test_no_step_is_skipped(designer, checker, entry):
    assert reasons(do(signoff.check, checker, entry)) == {"A1": "Not submitted yet."}
    assert reasons(do(signoff.issue, designer, entry)) == {"A1": "Not checked yet."}
    do(signoff.submit, designer, entry)
    assert reasons(do(signoff.issue, checker, entry)) == {"A1": "Not checked yet."}
    assert "only its designer" in reasons(do(signoff.issue, checker, entry, alone=True))["A1"]


def test_no_one_who_edited_a_revision_can_check_it(firm, designer, checker, entry):
    edit(checker, entry, depth=150)
    do(signoff.submit, checker, entry)
    for author in (designer, checker):
        assert "someone else must check" in reasons(do(signoff.check, author, entry))["A1"]
    assert do(signoff.check, make_user(firm, "third"), entry).done


def test_the_designer_of_one_revision_can_check_the_next(designer, checker, entry):
    edit(checker, issue_alone(designer, entry), depth=150)
    do(signoff.submit, checker, entry)
    assert do(signoff.check, designer, entry).done


@pytest.mark.parametrize("change", [{"depth": 150}, {"mark": "A7"}])
def test_an_edit_clears_the_check(designer, checked, change):
    edited = edit(designer, checked, **change)
    revision = edited.revisions.get()
    assert (edited.state, revision.state, revision.checker, revision.checked_at) == ("draft", "draft", None, None)


def test_sending_back_needs_a_comment_and_shows_it(signed_in, checker, checked):
    with pytest.raises(RefusedError, match="Comment is required"):
        do(signoff.send_back, checker, checked, comment=" ")
    do(signoff.send_back, checker, checked, comment="Wall is <200> thick")
    assert (fresh(checked).current.state, fresh(checked).current.checker) == ("draft", None)
    page = signed_in.get(checked.get_absolute_url()).text
    assert "Sent back by Test checker" in page
    assert "Wall is &lt;200&gt; thick" in page


def test_nobody_signs_what_they_have_not_seen(designer, checker, project, entry):
    do(signoff.submit, designer, entry)
    looked_at = seen(entry)
    edit(designer, entry, tension=25)
    do(signoff.submit, designer, entry)
    outcome = signoff.check(user=checker, project=project, seen=looked_at)
    assert "Test designer submitted" in reasons(outcome)["A1"]
    assert fresh(entry).state == "submitted"


def test_only_a_pass_is_issued_and_each_gets_its_own_sheet(designer, project, passing_case):
    changes = {"P1": {}, "F1": {"tension": 60}, "R1": {"edge": 20}, "P2": {"depth": 150}}
    entries = [add(designer, project, passing_case | change | {"mark": mark}) for mark, change in changes.items()]
    outcome = do(signoff.issue, designer, *entries, alone=True)
    assert reasons(outcome) == dict.fromkeys(["F1", "R1"], "Only a pass can be issued.")
    for entry, depth in zip(outcome.done, (125, 150), strict=True):
        assert f"hole depth to be {depth} mm" in words_of(fresh(entry).current.pdf)


def test_a_stored_pass_that_would_now_fail_is_not_issued(checker, checked):
    Revision.objects.update(case=checked.current.case | {"tension": 60})
    assert "no longer passes" in reasons(do(signoff.issue, checker, checked))["A1"]


def test_an_edit_during_printing_stops_the_issue(monkeypatch, designer, checker, checked):
    print_it = signoff.revision_pdf

    def print_during_an_edit(revision):
        edit(designer, checked, tension=60)
        return print_it(revision)

    monkeypatch.setattr(signoff, "revision_pdf", print_during_an_edit)
    assert "Test designer saved" in reasons(do(signoff.issue, checker, checked))["A1"]
    assert Revision.objects.values_list("state", "pdf").get() == ("draft", None)


def test_issuing_alone_takes_an_explicit_confirmation(signed_in, project, entry):
    url, asked = reverse("entry_actions", args=[project.pk]), {"action": "issue", "chosen": chosen(entry)}
    assert "I am issuing my own work alone" in signed_in.post(url, asked).text
    assert "Skipped A1. Not checked yet." in signed_in.post(url, asked | {"confirmed": "yes"}, follow=True).text
    assert "Issued A1." in signed_in.post(url, asked | {"confirmed": "yes", "alone": "on"}, follow=True).text
    assert fresh(entry).current.checker is None
    assert "not independently checked" in words_of(fresh(entry).current.pdf)

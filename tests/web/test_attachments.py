"""Files attached to an entry: what is taken, whose they are, and what becomes of them."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfWriter

from anchorsite.accounts.models import Firm
from calculator.errors import EditConflictError, RefusedError
from calculator.models import AttachedFile
from calculator.register.services import signoff
from calculator.register.services.attachments import change_attachments
from calculator.register.services.comparing import compare_revisions
from calculator.register.services.copying import copy_project
from tests.attached import attach, picture
from tests.people import make_user
from tests.records import add, do, edit, fresh, issued_unprinted


def blank_pdf(pages=1, password=""):
    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(200, 100)
    if password:
        writer.encrypt(password)
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


@pytest.fixture
def entry(designer, project, passing_case):
    return attach(designer, add(designer, project, passing_case), ("site.png", picture()))


def url_of(entry, number=1, index=0):
    digest = entry.revisions.get(number=number).attachments[index]["digest"]
    return reverse("attachment", args=[entry.pk, number, digest])


def post(client, entry, **fields):
    address = reverse("entry_attachments", args=[entry.pk])
    return client.post(address, {"version": fresh(entry).version, **fields}, follow=True).text


@pytest.mark.parametrize(
    ("name", "content", "kept_as", "media_type"),
    [
        ("Reactions.PDF", blank_pdf(2), "Reactions.pdf", "application/pdf"),
        ("photo.pdf", picture("JPEG"), "photo.jpg", "image/jpeg"),
        ("<b>Tūī.html", picture(colour="red"), "<b>Tūī.html.png", "image/png"),
    ],
    ids=["pdf", "jpeg named pdf", "png named html"],
)
def test_a_file_is_what_its_content_says_and_comes_back_whole(signed_in, entry, name, content, kept_as, media_type):
    page = post(signed_in, entry, file=SimpleUploadedFile(name, content, "text/html"), added_in_pack="on")
    assert "<b>Tūī" not in page
    assert fresh(entry).attachments[1]["name"] == kept_as
    response = signed_in.get(url_of(entry, index=1))
    assert (response.content, response["Content-Type"]) == (content, media_type)
    assert response["Content-Disposition"].startswith("attachment")
    assert response["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "is not a PDF, PNG or JPEG"),
        (b"", "is empty"),
        (b"%PDF-1.7 and no more", "is a damaged PDF"),
        (blank_pdf(password="secret"), "has a password"),
        (blank_pdf(201), "has 201 pages"),
        (picture("JPEG", (400, 300))[:700], "is a damaged picture"),
        (picture(), "already attached, as “site.png”"),
        (picture() + bytes(20 * 1024 * 1024), "limit of 20 MB"),
    ],
    ids=["svg", "empty", "damaged", "locked", "long", "cut short", "twice", "large"],
)
def test_a_file_that_cannot_be_taken_changes_nothing(designer, entry, content, cause):
    with pytest.raises(RefusedError, match=cause):
        attach(designer, entry, ("good.jpg", picture("JPEG")), ("other.png", content))
    assert (fresh(entry).version, AttachedFile.objects.count()) == (entry.version, 1)


def test_an_entry_has_at_most_twenty(designer, entry):
    files = [("photo.png", picture(size=(width, 1))) for width in range(1, 21)]
    attach(designer, entry, *files[:19])
    with pytest.raises(RefusedError, match="at most 20"):
        attach(designer, entry, files[19])


def test_only_the_firm_gets_it(client, viewer, entry):
    assert client.get(url_of(entry)).status_code == 302
    client.force_login(make_user(Firm.objects.create(name="Other"), "stranger"))
    assert client.get(url_of(entry)).status_code == 404
    client.force_login(viewer)
    assert client.get(url_of(entry)).content == picture()


def test_an_issued_revision_keeps_its_file_when_the_next_drops_it(signed_in, entry):
    digest = issued_unprinted(entry).attachments[0]["digest"]
    assert "Give a reason" in post(signed_in, entry, remove=digest, reason="")
    post(signed_in, entry, remove=digest, reason="Superseded photo")
    first, second = entry.revisions.order_by("number")
    assert (second.attachments, second.reason) == ([], "Superseded photo")
    assert signed_in.get(url_of(entry)).content == picture()
    assert signed_in.get(reverse("attachment", args=[entry.pk, 2, digest])).status_code == 404
    assert url_of(entry) in signed_in.get(reverse("sheet", args=[entry.pk, 1])).text
    assert [line.label for line in compare_revisions(first, second)["Entry"] if line.differs] == ["Attachments"]


def test_a_file_that_was_never_issued_is_erased_when_it_is_removed(signed_in, entry):
    post(signed_in, entry, remove=entry.attachments[0]["digest"])
    assert not AttachedFile.objects.exists()
    (change,) = entry.events.latest("id").changes
    assert (change["old"][:8], change["new"]) == ("site.png", "")


def test_a_change_is_an_edit_and_saving_without_one_is_not(signed_in, designer, entry):
    digest = entry.attachments[0]["digest"]
    do(signoff.submit, designer, entry)
    assert "Nothing was changed" in post(signed_in, entry, listed=digest, in_pack=digest)
    assert fresh(entry).state == "submitted"
    post(signed_in, entry, listed=digest)
    assert (fresh(entry).state, fresh(entry).current.attachments[0]["in_pack"]) == ("draft", False)
    with pytest.raises(EditConflictError):
        change_attachments(user=designer, entry=entry, version=entry.version, removed=[digest])


def test_they_stay_through_edits_and_go_with_a_copy(signed_in, designer, entry):
    assert edit(designer, issued_unprinted(entry), depth=150).current.attachments == entry.attachments
    copy = copy_project(user=designer, project=entry.project).entries.get()
    assert signed_in.get(url_of(copy)).content == picture()

"""As-built variations: saving, sign-off, and what becomes of them when the design moves on."""

import pytest
from django.urls import reverse

from calculator.errors import EditConflictError, RefusedError
from calculator.models import Variation
from calculator.register.services.projects import set_archived
from calculator.site_work.services import variation_signoff as signoff
from calculator.site_work.services.variations import Typed, change_variation, withdraw_variation
from tests.attached import picture
from tests.pdfs import pdf_pages, pdf_text
from tests.records import add, edit, fresh, issued_unprinted
from tests.site_records import BALUSTRADE, MOVED, issue_variation, issued, step, variation_issued_unprinted, vary
from tests.situations import changed


@pytest.fixture
def entry(designer, project):
    return issued(designer, project, BALUSTRADE)


def page(client, route, *arguments):
    return " ".join(client.get(reverse(route, args=arguments), follow=True).text.split())


def test_it_changes_neither_the_design_nor_the_quantities(signed_in, designer, project, entry):
    def state():
        bill = signed_in.get(reverse("bill_of_materials_csv", args=[project.pk])).content
        return list(entry.revisions.values()), fresh(entry).version, fresh(entry).quantity, bill

    before = state()
    variation_issued_unprinted(vary(designer, entry, {"left_out": [1], "depth": 130}))
    assert state() == before


def test_only_an_issued_revision_is_varied(designer, project):
    with pytest.raises(RefusedError, match="No revision of this entry has been issued"):
        vary(designer, add(designer, project, BALUSTRADE))


@pytest.mark.parametrize(
    ("differences", "field", "cause"),
    [
        ({}, "differences", "Nothing differs"),
        ({"depth": 110, "spacing": 1200, "moves": [{"anchor": 1, "x": 0}]}, "differences", "Nothing differs"),
        ({"moves": [{"anchor": 5, "x": 10}]}, "moves", "no anchor “5”"),
        ({"moves": [{"anchor": 1, "x": "left"}]}, "x_1", "must be a number"),
        ({"moves": [{"anchor": 1, "y": 0.03}]}, "y_1", "looks like metres"),
        ({"moves": [{"anchor": 1, "y": 1001}]}, "y_1", "above the limit"),
        ({"moves": [{"anchor": 1, "z": 5}]}, "moves", "may have"),
        ({"moves": [{"anchor": 1, "x": 5}, {"anchor": 1, "x": 9}]}, "moves", "twice"),
        ({"moves": [{"anchor": 1, "x": 5}], "left_out": [1]}, "x_1", "both moved and left out"),
        ({"left_out": [1, 2, 3, 4]}, "left_out", "Every anchor"),
        ({"depth": 0}, "depth", "below the limit"),
        ({"edges": {"north": 50}}, "edges", "can be left"),
        ({"size": "M16"}, "size", "can hold only"),
    ],
)
def test_bad_differences_name_their_field(designer, entry, differences, field, cause):
    with pytest.raises(RefusedError, match=cause) as refusal:
        vary(designer, entry, differences)
    assert (refusal.value.field, Variation.objects.count()) == (field, 0)


def test_a_refused_form_keeps_what_was_typed(signed_in, entry):
    typed = {"location": "Post <b>9</b>", "x_2": "far", "depth": "95", "instruction": "Keep this", "revision": 1}
    text = signed_in.post(reverse("variation_new", args=[entry.pk]), typed).text
    for kept in ('value="Post &lt;b&gt;9&lt;/b&gt;"', 'value="far"', 'value="95"', "Keep this", "must be a number"):
        assert kept in text


def test_a_fix_is_applied_without_a_script_and_saves_nothing(signed_in, entry):
    typed = {"location": "Post 9", "depth": "40", "x_1": "5", "revision": 1, "apply": '{"depth": "95"}'}
    response = signed_in.post(reverse("variation_new", args=[entry.pk]), typed)
    form = response.context["form"]
    assert (form["location"].value(), form["depth"].value(), form["x_1"].value()) == ("Post 9", "95", None)
    assert (response.context["report"]["verdict"], Variation.objects.count()) == ("pass", 0)


@pytest.mark.parametrize("content", [b"%PDF-1.7", b"\x89PNG\r\n\x1a\nbroken", b""])
def test_a_photo_must_be_a_picture(designer, entry, content):
    with pytest.raises(RefusedError) as refusal:
        vary(designer, entry, photo=("site.png", content))
    assert refusal.value.field == "photo"


def test_one_location_has_one_variation_however_it_is_spelt(designer, entry):
    """Two would each pass without the other."""
    first = vary(designer, entry, location="Post 12")
    with pytest.raises(RefusedError, match=r"Variation 1 is already for .* Edit that one"):
        vary(designer, entry, {"depth": 100}, location=" post-012 ")
    variation_issued_unprinted(first)
    with pytest.raises(RefusedError, match="Revise that one"):
        vary(designer, entry, {"depth": 100}, location="POST12")
    assert vary(designer, entry, location="Post 1.2").number == 2


def test_sign_off_has_the_rules_of_a_revision(designer, checker, entry):
    variation = vary(designer, entry)
    with pytest.raises(RefusedError, match="not submitted"):
        step(signoff.check, checker, variation)
    with pytest.raises(RefusedError, match="not been checked"):
        step(signoff.issue, designer, variation)
    with pytest.raises(RefusedError, match="only its designer"):
        step(signoff.issue, checker, variation, alone=True)
    step(signoff.submit, designer, variation)
    with pytest.raises(RefusedError, match="someone else must check"):
        step(signoff.check, designer, variation)
    with pytest.raises(EditConflictError, match="submitted by Test designer"):
        signoff.check(user=checker, variation=variation, version=variation.version)
    assert step(signoff.check, checker, variation).checker == checker

    edited = step(change_variation, checker, variation, typed=Typed(location="Post 12", differences={"depth": 100}))
    assert (edited.state, edited.checker, edited.designer) == ("draft", None, checker)
    step(signoff.submit, checker, variation)
    with pytest.raises(RefusedError, match="someone else must check"):
        step(signoff.check, designer, variation)


def test_a_failure_is_saved_with_fixes_and_cannot_be_issued(signed_in, designer, project):
    variation = vary(designer, issued(designer, project, changed(BALUSTRADE, spacing=3600)), {"depth": 90})
    assert variation.verdict == "fail"
    assert "Set every anchor here at least" in page(signed_in, "variation", variation.pk)
    assert "does not pass, so it has no site instruction" in page(signed_in, "site_instruction", variation.pk)
    assert "1 not passing as built" in page(signed_in, "project", project.pk)
    with pytest.raises(RefusedError, match="Only a pass"):
        issue_variation(designer, variation)


@pytest.mark.slow
def test_an_issued_one_never_changes_and_is_replaced_by_another(signed_in, designer, project, entry):
    long = "Words for the site. " * 99
    first = issue_variation(designer, vary(designer, entry, instruction=long, photo=("a.png", picture())))
    pdf = signed_in.get(reverse("site_instruction", args=[first.pk])).content
    (text,) = pdf_pages(pdf)
    assert "not independently checked" in text
    assert text.count("Words for the site.") == 99
    calculation = pdf_text(signed_in.get(reverse("variation_calculation", args=[first.pk])).content)
    assert "As built, at this location only: Anchor 1 is moved 30 mm left." in calculation
    assert "maximum centres" not in calculation
    with pytest.raises(RefusedError, match="issued, so it cannot be changed"):
        step(change_variation, designer, first, typed=Typed(location="Post 12", differences={"depth": 100}))

    typed = {"location": "Post 12", "x_1": "-30", "depth": "100", "version": first.version, "revision": 1}
    signed_in.post(reverse("variation_edit", args=[first.pk]), typed)
    second = entry.variations.get(number=2)
    assert (second.replaces, second.photo_name, entry.variations.get(number=1).ending) == (first, "a.png", "")
    with pytest.raises(RefusedError, match="Variation 2 is to replace it"):
        step(withdraw_variation, designer, first, reason="Gone")
    issue_variation(designer, second)
    project.name = "Renamed"
    project.save(update_fields=["name"])
    assert "Do not build from its site instruction" in page(signed_in, "variation", first.pk)
    again = signed_in.get(reverse("site_instruction", args=[first.pk]))
    assert (again.content, "REPLACED" in again["Content-Disposition"]) == (pdf, True)


def test_a_withdrawal_needs_its_reason_and_frees_the_location(signed_in, designer, project, entry):
    variation = vary(designer, entry)
    with pytest.raises(RefusedError, match="Reason is required"):
        step(withdraw_variation, designer, variation, reason=" ")
    step(withdraw_variation, designer, variation, reason="Drilled as designed.")
    assert "Drilled as designed." in page(signed_in, "project_site", project.pk)
    assert vary(designer, entry).number == 2


def test_a_revision_of_the_design_flags_it_everywhere(signed_in, designer, project, entry):
    variation = variation_issued_unprinted(vary(designer, entry))
    assert "look at again" not in page(signed_in, "project", project.pk)
    edit(designer, entry, depth=120)
    assert "1 variation to look at again" in page(signed_in, "project", project.pk)
    assert "Design revised" in page(signed_in, "entry", entry.pk)
    assert "revision 2 is under way" in page(signed_in, "variation", variation.pk)
    issued_unprinted(entry)
    assert "revision 2 has since been issued" in page(signed_in, "project_site", project.pk)


def test_it_is_tried_under_the_loads_of_a_later_revision(signed_in, designer, entry):
    """The design has room for the greater load, and the short holes have not."""
    variation = vary(designer, entry, {"depth": 90})
    edit(designer, entry, situation=BALUSTRADE["situation"] | {"line_load": 2.25})
    assert (variation.verdict, fresh(entry).verdict) == ("pass", "pass")
    assert "It fails with the loads of revision 2" in page(signed_in, "variation", variation.pk)
    with pytest.raises(RefusedError, match="fails with the loads of revision 2"):
        issue_variation(designer, variation)


def test_nobody_saves_or_issues_against_an_issue_that_they_have_not_seen(signed_in, designer, entry):
    variation = vary(designer, entry)
    issued_unprinted(edit(designer, entry, depth=120))
    with pytest.raises(RefusedError, match="revision 2 has since been issued"):
        issue_variation(designer, variation)
    typed = {"location": "Post 12", "x_1": "-30", "version": variation.version, "revision": 1}
    response = signed_in.post(reverse("variation_edit", args=[variation.pk]), typed)
    assert "Revision 2 is now the latest issue" in response.text
    signed_in.post(
        reverse("variation_edit", args=[variation.pk]),
        typed | {"revision": response.context["form"]["revision"].value()},
    )
    assert entry.variations.get().revision_number == 2


def test_an_archived_project_takes_none(designer, project, entry):
    set_archived(user=designer, project=project, archived=True)
    with pytest.raises(RefusedError, match="archived"):
        vary(designer, entry, MOVED)

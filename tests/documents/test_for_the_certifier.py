"""The design basis, the draft text for a certificate, and their pages of a pack."""

import pytest
from django.urls import reverse

from calculator.models import Project
from calculator.register.services.copying import copy_project
from calculator.register.services.design_basis import update_basis
from tests.documents.reading import pack_pdf, store, text_of
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, issued_unprinted
from tests.site.pages import post_forms

BASIS = {
    "standards": "AS 5216:2021\nAS/NZS 1170.2:2021",
    "importance_level": "2",
    "design_life": "50",
    "exposure": "B1 <coastal>",
    "drawings": "S-101 rev C",
    "assumptions": "The slab is sound.",
}


def open_basis(client, project):
    url = reverse("design_basis", args=[project.pk])
    return url, next(form.values for form in post_forms(client.get(url).text, url) if "opened" in form.values)


def draft(client, project, **asked):
    return client.get(reverse("certificate_text", args=[project.pk]), asked)


def texts(response):
    return {part.key: part.text for part in response.context["parts"]}


def test_the_basis_is_saved_with_its_history_and_copied_with_the_project(signed_in, designer, project):
    url, form = open_basis(signed_in, project)
    signed_in.post(url, form | BASIS)
    project.refresh_from_db()
    assert project.basis == BASIS | {"design_life": 50}
    assert {"label": "Design life", "old": "", "new": "50 years"} in project.events.get().changes
    assert copy_project(user=designer, project=project).basis == project.basis


@pytest.mark.parametrize("life", ["fifty", "0", "5000"])
def test_a_bad_value_is_named_and_the_rest_is_still_in_the_form(signed_in, project, life):
    url, form = open_basis(signed_in, project)
    response = signed_in.post(url, form | BASIS | {"design_life": life})
    assert "Design life" in response.context["form"].errors["design_life"][0]
    assert "The slab is sound." in response.text
    assert Project.objects.get().basis == {}


def test_two_people_editing_the_basis_lose_nothing(signed_in, checker, project):
    url, form = open_basis(signed_in, project)
    update_basis(user=checker, project=project, given={"exposure": "C4"})
    told = signed_in.post(url, form | {"drawings": "S-1"})
    assert "Nothing was saved yet" in told.text
    signed_in.post(url, next(form.values for form in post_forms(told.text, url) if "opened" in form.values))
    assert Project.objects.get().basis == {"exposure": "C4", "drawings": "S-1"}


def test_the_draft_says_what_it_is_and_covers_only_sound_designs(signed_in, designer, project, passing_case):
    update_basis(user=designer, project=project, given=BASIS)
    issued_unprinted(add(designer, project, passing_case, location="Canopy", drawing_reference="S-201"))
    add(designer, project, passing_case | {"mark": "Failing", "tension": 90})
    add(designer, project, PLATE)
    wrong = issued_unprinted(add(designer, project, passing_case | {"mark": "Wrong"}))
    store(wrong, case=wrong.current.case | {"tension": 90})
    response = draft(signed_in, project)
    assert "It is not a Queensland Form 15, and certifies nothing." in text_of(response)
    parts = texts(response)
    assert (
        "Fixings:\n- A1: Canopy\n- BP1 [not issued]\n\nFixings that are not covered: Wrong, Failing." in parts["scope"]
    )
    assert "Assessment: ETA-25/0648, option 1. Its data sheet names AS 5216; EN 1992-4." in parts["basis"]
    assert "Design life: 50 years" in parts["basis"]
    assert "- S-101 rev C" in parts["references"]
    assert "- A1, revision 1\n" in parts["references"]
    assert "BP1" not in texts(draft(signed_in, project, scope="issued"))["references"]


def test_a_new_zealand_project_gets_a_ps1_with_gaps_for_what_is_not_stated(signed_in, designer, project, passing_case):
    Project.objects.update(country="NZ")
    add(designer, project, passing_case | {"product": "maxima", "tension": 5, "shear": 0})
    response = draft(signed_in, project)
    assert "It is not a New Zealand PS1" in text_of(response)
    basis = texts(response)["basis"]
    assert "Importance level: [not stated]" in basis
    assert "Assessment: none is named in the data sheet." in basis
    assert "5216" not in basis


@pytest.mark.slow
def test_the_pack_has_the_basis_products_signatures_and_schedule(designer, project, passing_case):
    update_basis(user=designer, project=project, given=BASIS)
    project.refresh_from_db()
    add(designer, project, passing_case)
    _, _, contents, basis, schedule, sheet, *_ = pdf_pages(pack_pdf(designer, project, "current"))
    assert "Design basis, products and signatures 4 Anchor schedule 5 A1" in contents
    for words in ("AS/NZS 1170.2:2021", "50 years", "B1 <coastal>", "ETA-25/0648", "Signature", "Not for signing"):
        assert words in basis
    assert "Ø18" in schedule
    assert "Assessment: ETA-25/0648, option 1. The data sheet names AS 5216; EN 1992-4." in sheet

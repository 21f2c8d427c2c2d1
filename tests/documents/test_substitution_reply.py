"""The reply to a contractor who offers another product."""

import pytest
from django.urls import reverse

from calculator.designing.services.acceptance import Decision
from calculator.designing.services.substitution_reply import reply_on
from calculator.engine import read_case
from calculator.register.services.deleting import delete_entries
from calculator.register.services.entries import EntryRow, save_entries
from catalogue.store import catalogue_for
from tests.firm_products import add_product, check_product, product_data
from tests.furnished import AWKWARD
from tests.pdfs import pdf_pages, pdf_text
from tests.records import PLATE, add, do, edit, issue_alone
from tests.web.substituting import EPOXY, HOT, STUD, SUBSTITUTE
from tests.web.test_selecting import MANY_LOADS

pytestmark = pytest.mark.slow

SHALLOW_BOND = STUD | {"cracked": True, "tension": 40, "steel": "8.8"}
"""The example epoxy's bond holds 1.046 × 9 × π × 16 × h / 1500: 39.4 kN at 125 mm, and 41.0 kN at 130 mm."""


@pytest.fixture
def saved(designer, project):
    return lambda mark, case=STUD, **details: add(designer, project, case | {"mark": mark}, **details)


@pytest.fixture
def epoxy(designer, checker):
    return add_product(designer, checked_by=checker)


def marks(project, product=EPOXY):
    catalogue = catalogue_for(project.firm_id)
    return reply_on(project, catalogue.sheets[product], catalogue).marks


def answer(project, product=EPOXY):
    (mark,) = marks(project, product)
    return mark.acceptance


def download(client, project, product=EPOXY, **query):
    return client.get(reverse("substitution_reply", args=[project.pk]), {"product": product, **query}, follow=True)


def test_a_pass_is_accepted_as_drawn_with_its_torque_and_long_term_temperature(project, saved, epoxy):
    saved("A1")
    found = answer(project)
    assert found.decision is Decision.AS_DRAWN
    assert "Tighten to 80 Nm, not to 60 Nm." in found.conditions
    assert "24 °C" in " ".join(found.conditions)


def test_a_greater_depth_is_stated_with_the_rod_that_it_needs(project, saved, epoxy):
    saved("A1", SHALLOW_BOND)
    found = answer(project)
    assert (found.decision, found.depth) == (Decision.AT_DEPTH, 130)
    assert "Drill and embed to 130 mm, not 125 mm." in found.conditions
    assert "at least 130 mm long" in found.steel_element


def test_another_hole_drilling_method_and_narrower_range_are_stated(designer, checker, project, saved):
    data = product_data(drilling="diamond")
    data["sizes"][3]["hole"] = 20
    add_product(designer, data, checked_by=checker)
    saved("A1", HOT | {"max_temperature": 35})
    conditions = answer(project).conditions
    assert "Hole diameter 20 mm, not 18 mm." in conditions
    assert "Concrete at no more than 40 °C in service, not 80 °C." in conditions
    assert "diamond coring" in " ".join(conditions)


@pytest.mark.parametrize(
    ("case", "product", "reason"),
    [
        (HOT, SUBSTITUTE, "Checked up to 43 °C: the design holds to 80 °C."),
        (STUD, "epcon-c6", "Not sold in Australia."),
        (STUD, "reo502-plus-rebar", "A reinforcing bar in place of a threaded stud."),
        (STUD | {"tension": 0}, SUBSTITUTE, "The design has no load"),
        (STUD | {"tension": 53}, SUBSTITUTE, "which is a change of design"),
        (STUD | {"spacing": 80}, SUBSTITUTE, "The spacing of 80 mm was not used"),
        (STUD | {"mark": "Seismic brace"}, EPOXY, "this check is not for earthquake"),
        (STUD | {"product": EPOXY, "cracked": True, "seismic_category": "C1"}, SUBSTITUTE, "ACI 318"),
        (STUD | {"sustained": True}, SUBSTITUTE, "No other size or depth would help."),
        (STUD | {"tension": 900}, SUBSTITUTE, "does not pass as drawn"),
        (MANY_LOADS | {"loads": [{"name": f"Case {n}", "N": 1} for n in range(30)]}, EPOXY, "Not tried"),
    ],
)
def test_anything_short_of_an_equal_pass_is_not_accepted(designer, project, epoxy, case, product, reason):
    add(designer, project, case)
    found = answer(project, product)
    assert found.decision is Decision.NOT_ACCEPTED
    assert reason in " ".join(found.reasons)


def test_the_issued_revision_is_judged_though_a_draft_has_the_product(designer, project, saved, epoxy):
    entry = issue_alone(designer, saved("A1", SHALLOW_BOND))
    edit(designer, entry, product=EPOXY, depth=200, mark="B1")
    do(delete_entries, designer, saved("Gone"))
    (mark,) = marks(project)
    assert (mark.details["mark"], mark.present_mark, mark.number, mark.is_issued) == ("A1", "B1", 1, True)
    assert (mark.acceptance.decision, mark.acceptance.depth) == (Decision.AT_DEPTH, 130)
    issue_alone(designer, entry)
    assert [(mark.number, mark.acceptance.decision) for mark in marks(project)] == [(2, Decision.SPECIFIED)]


def test_it_is_not_accepted_if_the_next_revision_s_loads_defeat_it(designer, project, saved, epoxy):
    entry = issue_alone(designer, saved("A1", SHALLOW_BOND | {"tension": 20}))
    assert answer(project).decision is Decision.AS_DRAWN
    edit(designer, entry, tension=40)
    found = answer(project)
    assert found.decision is Decision.NOT_ACCEPTED
    assert "fails with the loads of revision 2" in found.reasons[0]


def test_a_seismic_design_is_judged_in_its_category(designer, checker, project, saved):
    static = product_data(slug="static-epoxy", name="Static 100")
    del static["seismic_shear"]
    for stresses in (each for span in static["temperature_ranges"] for each in span["bond"].values()):
        stresses.pop("C1", None)
        stresses.pop("C2", None)
    add_product(designer, static, checked_by=checker)
    add_product(designer, checked_by=checker)
    saved("A1", STUD | {"product": "reo502-sa", "cracked": True, "max_temperature": 30})
    assert answer(project, "static-epoxy").decision is Decision.NOT_ACCEPTED
    found = answer(project)
    assert (found.decision, found.seismic_category) == (Decision.AS_DRAWN, "C1")
    # Bond in C1 is 7.5 × π × 16 × 125 / 1500 = 31.4 kN, and the cone 0.85 × 7.7 × √32 × 125^1.5 / 1500 = 34.5 kN.
    assert found.utilisation == pytest.approx(5 / 31.42, abs=0.001)


def test_the_pdf_is_a_draft_until_the_product_is_checked_and_all_is_issued(
    signed_in, designer, checker, project, saved
):
    version = add_product(designer)
    issue_alone(designer, saved("A1"))
    response = download(signed_in, project)
    assert "DRAFT" in response["Content-Disposition"]
    assert "The product's data is not checked yet." in pdf_text(response.content)
    check_product(checker, version)
    text = pdf_text(download(signed_in, project).content)
    assert "draft" not in text.lower()
    for said in ("Example Engineers", "24-117 Example building", "Test designer", "Example Fixings", "Rev 1, issued"):
        assert said in text
    assert "Made-up values, not for design, dated 1 Jan 2025" in text
    plate = saved("BP1", PLATE)
    saved("N1", STUD | {"product": "reo502-plus-rebar", "size": "N16"})
    text = pdf_text(download(signed_in, project).content)
    assert "2 of the revisions judged are not issued." in text
    assert "ramset" not in text.lower()
    alone = signed_in.get(reverse("entry_substitution_reply", args=[plate.pk]), {"product": EPOXY})
    assert [mark for mark in ("A1", "BP1", "N1") if f"{mark} Rev" in pdf_text(alone.content)] == ["BP1"]


def test_it_can_be_narrowed_to_one_product_and_names_aci_data(signed_in, project, saved):
    saved("A1")
    saved("A2", HOT)
    text = pdf_text(download(signed_in, project, SUBSTITUTE, replace="reo502-xtrem").content)
    assert ("A1 Rev" in text, "A2 Rev" in text, "ACI 318" in text) == (True, False, True)


def test_200_marks_and_awkward_text_are_all_printed(signed_in, designer, checker, project):
    add_product(designer, product_data(maker=AWKWARD), checked_by=checker)
    names = [AWKWARD, "W" * 2000, *(f"A{number}" for number in range(198))]
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(STUD | {"mark": name})) for name in names])
    pages = pdf_pages(download(signed_in, project).content)
    text = "".join(pages).replace(" ", "")
    assert text.count("Rev1,notissued") == 200
    assert text.count("W") >= 2000
    assert f"{AWKWARD}Rev1".replace(" ", "") in text
    assert f"Maker{AWKWARD}".replace(" ", "") in text
    assert all("DRAFT" in page for page in pages)


def test_a_reply_that_cannot_be_made_says_why(signed_in, designer, project):
    assert "There is no mark to reply on." in download(signed_in, project, SUBSTITUTE).text
    assert "A reply needs a product that is in the catalogue." in download(signed_in, project, "glue").text
    save_entries(user=designer, project=project, rows=[EntryRow(read_case({"size": "M16"}))] * 1001)
    assert "at most 1,000 marks, and this has 1,001" in download(signed_in, project, SUBSTITUTE).text

from django.urls import reverse

from anchorsite.accounts.models import Firm
from tests.documents.drawings import anchors, read_dxf
from tests.pdfs import pdf_text
from tests.people import make_user
from tests.records import PLATE, add


def test_each_drawing_is_a_route(api, designer, project):
    revision = f"/entries/{add(designer, project, PLATE).pk}/revisions/1"
    for route in (f"{revision}/dxf", f"/projects/{project.pk}/dxf"):
        assert anchors(read_dxf(api("GET", route).content)) == sorted(map(tuple, PLATE["positions"]))
    assert "Scan for reinforcing bars" in pdf_text(api("GET", f"{revision}/card").content)
    assert "Print on A3" in pdf_text(api("GET", f"{revision}/template?paper=A3").content)
    assert "BP1,DRAFT" in api("GET", f"/projects/{project.pk}/revit").text
    assert "BP1,LEFT OUT" in api("GET", f"/projects/{project.pk}/revit?scope=issued").text


def test_a_failure_and_a_bad_choice_are_refused(api, designer, project, passing_case):
    revision = f"/entries/{add(designer, project, passing_case | {'tension': 60}).pk}/revisions/1"
    for document in ("dxf", "card", "template"):
        assert "does not pass" in str(api.json("GET", f"{revision}/{document}", status=409))
    assert "paper" in str(api.json("GET", f"{revision}/template?paper=A9", status=422))
    assert "scope" in str(api.json("GET", f"/projects/{project.pk}/dxf?scope=all", status=422))


def test_another_firm_gets_none_of_them(caller_for, client, designer, project):
    entry = add(designer, project, PLATE)
    outsider = make_user(Firm.objects.create(name="Other Engineers"), "outsider")
    routes = [f"/entries/{entry.pk}/revisions/1/{name}" for name in ("dxf", "card", "template")]
    routes += [f"/projects/{project.pk}/{name}" for name in ("dxf", "revit")]
    api = caller_for(outsider)
    assert {api("GET", route).status_code for route in routes} == {404}
    client.force_login(outsider)
    pages = [reverse(name, args=[entry.pk, 1]) for name in ("detail_dxf", "installer_card", "drilling_template")]
    pages += [reverse(name, args=[project.pk]) for name in ("anchor_schedule_dxf", "anchor_schedule_csv")]
    assert {client.get(page).status_code for page in pages} == {404}

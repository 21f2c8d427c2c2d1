"""Notes, reasons, attachments and the design basis through the API."""

import pytest

from tests.attached import picture
from tests.records import add, issued_unprinted


@pytest.mark.parametrize(("given", "kept"), [({}, ""), ({"reason": ""}, ""), ({"reason": "New loads"}, "New loads")])
def test_a_reason_is_optional(api, designer, project, passing_case, given, kept):
    entry = issued_unprinted(add(designer, project, passing_case, orientation="wall"))
    changed = api.json("PATCH", f"/entries/{entry.pk}", {"version": entry.version, "notes": "Run 15", **given})
    assert (changed["notes"], changed["orientation"]) == ("Run 15", "wall")
    first, second = api.json("GET", f"/entries/{entry.pk}/revisions")["items"]
    assert (first["details"]["notes"], second["details"]["notes"], second["reason"]) == ("", "Run 15", kept)


def test_a_file_is_attached_read_and_removed(api, designer, project, passing_case):
    route = f"/entries/{add(designer, project, passing_case).pk}"
    assert api.json("POST", f"{route}/attachments?name=a.png&version=1", b"text", status=422)["field"] == "file"
    api.json("POST", f"{route}/attachments?name=a.png&version=1", picture() + bytes(5 << 20), status=413)
    (file,) = api.json("POST", f"{route}/attachments?name=a.png&version=1", picture(), status=201)["attachments"]
    assert api("GET", f"{route}/revisions/1/attachments/{file['digest']}").content == picture()
    api.json("DELETE", f"{route}/attachments/{file['digest']}?version=1", status=409)
    assert api.json("DELETE", f"{route}/attachments/{file['digest']}?version=2")["attachments"] == []


def test_a_project_has_its_design_basis(api):
    made = api.json("POST", "/projects", {"name": "Hall", "basis": {"importance_level": 3}}, status=201)
    route = f"/projects/{made['id']}"
    assert api.json("PATCH", route, {"site": "Level 3"})["basis"] == {"importance_level": "3"}
    assert api.json("PATCH", route, {"basis": {"life": 50}}, status=422)["field"] == "life"
    assert api.json("PATCH", route, {"basis": {"design_life": 50}})["basis"] == {"design_life": 50}

import pytest

from calculator.models import Entry, Project
from calculator.register.services.deleting import deleted_entries
from tests.records import PLATE, add, edit, issue_alone


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case | {"edge": 300}, location="Grid B2", quantity=8)


def test_a_project_is_created_changed_and_archived(api):
    made = api.json("POST", "/projects", {"name": "Plant room", "defaults": {"cracked": "yes"}}, status=201)
    route = f"/projects/{made['id']}"
    assert (made["country"], made["defaults"]) == ("AU", {"cracked": True})
    assert api.json("PATCH", route, {"site": "Level 3", "archived": True}) == made | {
        "site": "Level 3",
        "archived": True,
    }
    assert api.json("GET", "/projects?archived=false")["count"] == 0
    assert "archived" in api.json("PATCH", route, {"site": "Roof"}, status=409)["detail"]
    api.json("PATCH", route, {"archived": False, "name": ""}, status=422)
    assert api.json("GET", route)["archived"]
    assert api.json("PATCH", route, {"archived": False, "site": ""}) == made


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({}, "name"),
        ({"name": " "}, "name"),
        ({"name": "x" * 2001}, "name"),
        ({"name": ["A"]}, "name"),
        ('{"name": "A", "name": "B"}', "name"),
        ({"name": "A", "firm_id": 2}, "firm_id"),
        ({"name": "A", "location": "Roof"}, "location"),
        ({"name": "A", "defaults": {"concrete_strength": "strong"}}, "concrete_strength"),
    ],
)
def test_a_bad_project_names_its_field(api, body, field):
    assert api.json("POST", "/projects", body, status=422)["field"] == field
    assert not Project.objects.exists()


def test_lists_are_paged_and_filtered(api, designer, project, passing_case):
    for mark, tension in (("A10", 60), ("A2", 20), ("A1", 20)):
        add(designer, project, passing_case | {"mark": mark, "tension": tension})
    add(designer, project, PLATE)

    def marks(query):
        page = api.json("GET", f"/projects/{project.pk}/entries?{query}")
        return [item["mark"] for item in page["items"]], page["count"]

    assert marks("limit=2") == (["A1", "A2"], 4)
    assert marks("limit=2&offset=2") == (["A10", "BP1"], 4)
    assert marks("offset=4") == ([], 4)
    assert marks("verdict=fail") == (["A10"], 1)
    assert marks("kind=plate&state=draft") == marks("search=bp") == (["BP1"], 1)


@pytest.mark.parametrize("query", ["limit=0", "limit=1001", "offset=-1", f"offset={10**30}", "verdict=ok", "limit=x"])
def test_a_bad_parameter_is_named(api, project, query):
    assert api.json("GET", f"/projects/{project.pk}/entries?{query}", status=422)["field"] == query.split("=")[0]


def test_a_plate_is_saved_with_the_details_that_its_case_carries(api, project):
    body = {"case": PLATE | {"location": "Grid C4"}, "drawing_reference": "S-201"}
    made = api.json("POST", f"/projects/{project.pk}/entries", body, status=201)
    assert (made["kind"], made["quantity"], made["case"]) == ("plate", 4, PLATE)
    assert (made["mark"], made["location"], made["drawing_reference"]) == ("BP1", "Grid C4", "S-201")
    assert api.json("GET", f"/entries/{made['id']}") == made


def test_a_refused_case_is_kept_as_typed_and_stays_refused(api, project, passing_case):
    made = api.json("POST", f"/projects/{project.pk}/entries", {"case": passing_case | {"egde": "50"}}, status=201)
    changed = api.json("PATCH", f"/entries/{made['id']}", {"version": made["version"], "location": "Roof"})
    assert (made["verdict"], changed["verdict"], changed["case"]["egde"]) == ("refused", "refused", "50")


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"mark": "B1"}, "case"),
        ({"case": []}, "case"),
        ({"case": {"mark": "A1"}}, "mark"),
        ({"case": {"mark": "B1"}, "mark": "B2"}, "mark"),
        ({"case": {}, "quantity": 0}, "quantity"),
        ({"case": {}, "tension": 5}, "tension"),
        ('{"case": {"tension": 60, "tension": 6}}', "case"),
    ],
)
def test_a_bad_entry_names_its_field(api, entry, body, field):
    assert api.json("POST", f"/projects/{entry.project_id}/entries", body, status=422)["field"] == field
    assert Entry.objects.count() == 1


def test_a_change_keeps_what_it_leaves_out_but_replaces_the_whole_case(api, entry, passing_case):
    route = f"/entries/{entry.pk}"
    renamed = api.json("PATCH", route, {"version": 1, "mark": "B1"})
    assert (renamed["case"]["mark"], renamed["case"]["edge"], renamed["location"]) == ("B1", 300, "Grid B2")
    del passing_case["mark"]
    changed = api.json("PATCH", route, {"version": 2, "case": passing_case | {"tension": 60}, "location": ""})
    assert [changed[key] for key in ("mark", "location", "quantity", "verdict")] == ["B1", "", 8, "fail"]
    assert "edge" not in changed["case"]


def test_a_default_quantity_follows_the_layout(api, entry, passing_case):
    route = f"/entries/{entry.pk}"
    assert api.json("PATCH", route, {"version": 1, "quantity": None})["quantity"] == 1
    row = passing_case | {"anchors": 3, "spacing": 200}
    assert api.json("PATCH", route, {"version": 2, "case": row})["quantity"] == 3


def test_an_old_version_neither_changes_nor_deletes(api, checker, entry):
    route = f"/entries/{entry.pk}"
    edit(checker, entry, depth=150)
    for method, query, body in (("PATCH", "", {"version": 1, "location": "Roof"}), ("DELETE", "?version=1", b"")):
        conflict = api.json(method, route + query, body, status=409)
        assert (conflict["field"], conflict["version"]) == ("version", 2)
        assert "Test checker" in conflict["detail"]
        assert api.json(method, route, {"location": "Roof"}, status=422)["field"] == "version"
    assert api.json("GET", route)["location"] == "Grid B2"
    assert api("DELETE", f"{route}?version=2").status_code == 204
    api.json("GET", route, status=404)
    assert list(deleted_entries(entry.project)) == [entry]


def test_an_issued_revision_outlives_a_change(api, designer, entry):
    entry, route = issue_alone(designer, entry), f"/entries/{entry.pk}"
    issued = api.json("GET", f"{route}/revisions/1")
    api.json("PATCH", route, {"version": entry.version, "case": entry.current.case | {"depth": 150}})
    revisions = api.json("GET", f"{route}/revisions")["items"]
    assert [(each["number"], each["state"], each["designer"]) for each in revisions] == [
        (1, "issued", "Test designer"),
        (2, "draft", "Test designer"),
    ]
    assert api.json("GET", f"{route}/revisions/1") == issued
    assert api("GET", f"{route}/revisions/1/pdf").content == bytes(entry.current.pdf)


@pytest.mark.parametrize("number", ["0", "9" * 30, "9" * 5000, "-1", "x"], ids=lambda number: number[:9])
def test_an_impossible_id_is_not_found(api, entry, number):
    for route in ("/projects/{}", "/projects/{}/entries", "/entries/{}", f"/entries/{entry.pk}/revisions/{{}}/pdf"):
        assert api.json("GET", route.format(number), status=404)["detail"]


def test_a_wrong_method_is_told_the_right_ones(api, entry):
    assert api.json("PUT", f"/entries/{entry.pk}", status=405) == {
        "detail": "This route takes only DELETE, GET, PATCH."
    }


def test_a_pass_keeps_its_verdict_and_says_what_undermines_it(api, designer, project, passing_case):
    add(designer, project, passing_case | {"tension": None, "shear": None})
    add(designer, project, passing_case | {"mark": "A2", "spacing": 80})
    items = api.json("GET", f"/projects/{project.pk}/entries?verdict=pass")["items"]
    assert [(item["verdict"], item["no_load"], item["warning_labels"]) for item in items] == [
        ("pass", True, []),
        ("pass", False, ["Spacing not used"]),
    ]


def test_the_state_filter_is_of_the_current_revision(api, designer, project, entry):
    edit(designer, issue_alone(designer, entry), depth=150)
    assert api.json("GET", f"/projects/{project.pk}/entries?state=issued")["count"] == 0
    assert api.json("GET", f"/entries/{entry.pk}")["issued_number"] == 1


def test_changes_keep_their_old_values_in_the_history(api, project, entry):
    api.json("PATCH", f"/entries/{entry.pk}", {"version": 1, "quantity": 80})
    api.json("PATCH", f"/projects/{project.pk}", {"country": "NZ"})
    assert entry.events.latest("id").changes == [{"label": "Quantity", "old": "8", "new": "80"}]
    assert project.events.get().changes == [{"label": "Country", "old": "Australia", "new": "New Zealand"}]

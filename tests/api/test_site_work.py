"""Variations, proof tests and the close-out through the API."""

from tests.site_records import BALUSTRADE, HANGER, MOVED, RESULT, issued


def test_a_check_gives_the_site_of_each_pass(api):
    passing, failing = api.json("POST", "/check?site=true", [HANGER, HANGER | {"tension": 500}])
    assert (passing["site"], "site" in failing) == ({"tolerance": 50, "proof_load": 5.8}, False)


def test_too_long_a_search_is_refused(api):
    assert "limit is 50,000" in api.json("POST", "/check?site=true", [HANGER] * 626, status=413)["detail"]


def test_a_variation_is_recorded_changed_and_withdrawn(api, designer, project):
    route = f"/entries/{issued(designer, project, BALUSTRADE).pk}/variations"
    made = api.json("POST", route, {"location": "Post 12", "differences": MOVED}, status=201)
    assert (made["verdict"], made["differences"]) == ("pass", {"moves": [{"anchor": 1, "x": -30, "y": 0}]})
    own = f"/variations/{made['id']}"
    changed = api.json("PATCH", own, {"version": 1, "differences": {"depth": 40}})
    assert (changed["verdict"], changed["location"], changed["version"]) == ("refused", "Post 12", 2)
    assert api.json("PATCH", own, {"version": 1, "location": "Post 13"}, status=409)["version"] == 2
    assert api.json("PATCH", own, {"version": 2, "differences": {"depth": "deep"}}, status=422)["field"] == "depth"
    api.json("POST", f"{own}/withdrawal", {"version": 2, "reason": "Redrilled."})
    assert [each["ending"] for each in api.json("GET", route)["items"]] == ["withdrawn"]


def test_tests_are_recorded_corrected_and_closed_out(api, designer, project):
    entry = f"/entries/{issued(designer, project, HANGER).pk}"
    assert api.json("GET", f"{entry}/proof-plan")["requirement"] is None
    assert api.json("PATCH", f"/projects/{project.pk}", {"proof_regime": "1.5"})["proof_regime"] == "1.5"
    required = api.json("GET", f"{entry}/proof-plan")["requirement"]
    assert (required["count"], required["load"], required["hold"]) == (6, 5.8, 30)
    failure = api.json("POST", f"{entry}/proof-tests", RESULT | {"location": "H 1", "outcome": "fail"}, status=201)
    (mark,) = api.json("GET", f"/projects/{project.pk}/close-out")["marks"]
    assert (mark["testing"]["outstanding"], len(mark["open_items"])) == (11, 3)

    void = api.json(
        "POST", f"/proof-tests/{failure['id']}/correction", {"reason": "No such.", "test": None}, status=201
    )
    records = api.json("GET", f"{entry}/proof-tests")["items"]
    assert [(each["outcome"], each["corrected_by_id"]) for each in records] == [("fail", void["id"]), ("void", None)]
    assert api("DELETE", f"{entry}/proof-tests").status_code == 405

"""Page one's table, and a plate's working under each mode's own load case."""

import pytest

import anchorsite
from calculator.engine import read_report
from tests.keep_reports import kept, spread
from tests.records import PLATE

NEAR_AN_EDGE = PLATE | {"edges": {"right": 300}}
PULLED_OR_PUSHED = NEAR_AN_EDGE | {"loads": [{"name": "Pull", "N": 80}, {"name": "Push", "Vx": 6}]}


def checks_of(case):
    return {check["mode"]: check for check in anchorsite.check(case, working=True)["checks"]}


def worked_lines(report, step):
    sections = [section for section in report["working_by_mode"] if section["step"] == step]
    return [(section["title"], line) for section in sections for line in section["lines"]]


def test_a_rows_table_has_the_data_sheets_steel_capacities(passing_case):
    """Reo 502 Xtrem, Tables 3a and 5a, M16 in grade 5.8."""
    checks = checks_of(passing_case | {"tension": 20, "shear": 10})
    assert (checks["steel_tension"]["demand"], checks["steel_tension"]["capacity"]) == (20, 53.9)
    assert (checks["steel_shear"]["demand"], checks["steel_shear"]["capacity"]) == (10, 33.1)
    assert "edge_shear" not in checks


def test_a_plates_table_gives_each_mode_its_own_load_case():
    """Four anchors share a central load equally, but the front row takes all the shear to the edge."""
    found = {mode: (check["demand"], check["load"]) for mode, check in checks_of(PULLED_OR_PUSHED).items()}
    assert found["steel_tension"] == (pytest.approx(20), "Pull")
    assert found["cone"] == (pytest.approx(80), "Pull")
    assert found["steel_shear"] == (pytest.approx(1.5), "Push")
    assert found["edge_shear"] == (pytest.approx(6), "Push")


def test_a_mode_is_worked_under_the_load_case_that_uses_it_most():
    report = anchorsite.check(PULLED_OR_PUSHED, working=True)
    assert report["governing"]["load"] == "Pull"
    ((title, line),) = [pair for pair in worked_lines(report, 4) if pair[1]["symbol"] == "beta_e"]
    assert title.endswith("under “Push”")
    assert line["value"] == report["loads"][1]["utilisation"]["edge_shear"] > 0
    assert "No shear acts" not in str(report["working_by_mode"])


def test_a_combined_check_that_governs_has_both_its_terms_worked():
    loads = [{"name": "Pull", "N": 100}, {"name": "Push", "Vx": 25}, {"name": "Both", "N": 99, "Vx": 24}]
    report = anchorsite.check(NEAR_AN_EDGE | {"loads": loads}, working=True)
    assert report["governing"] == {"load": "Both", "mode": "concrete_combined"}
    (terms,) = [line["values"] for _, line in worked_lines(report, 6) if line["symbol"] == "beta_NV"]
    for step, term in ((2, "beta_N"), (4, "beta_V")):
        assert terms[term] in [line["value"] for title, line in worked_lines(report, step) if "“Both”" in title]


def assert_agrees_with_the_verdict(report):
    checks = report["checks"]
    for check in checks:
        if check["demand"] is not None and check["capacity"]:
            assert check["demand"] / check["capacity"] == pytest.approx(check["utilisation"]), check
    if report["headline"]:
        # Bearing under a plate that is only taken as rigid governs only if it fails.
        contenders = [
            check for check in checks if check["mode"] != "bearing" or report["governing"]["mode"] == "bearing"
        ]
        assert max(check["utilisation"] for check in contenders) == pytest.approx(report["peak_utilisation"])
        assert any(check["utilisation"] > 1 for check in checks) == (report["verdict"] == "fail")
    assert bool(checks) == (report["verdict"] != "refused")


def test_the_table_agrees_with_the_verdict_for_every_kind_of_design():
    for case in spread():
        report = anchorsite.check(case, working=True)
        assert_agrees_with_the_verdict(report)
        assert all(check["capacity"] for check in report["checks"] if check["utilisation"])


def test_a_report_of_release_0_1_0_gets_the_table():
    for line in kept("0.1.0"):
        assert_agrees_with_the_verdict(read_report(line["report"]))

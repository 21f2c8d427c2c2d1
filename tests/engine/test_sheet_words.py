"""What a report says beside its numbers: errata, cautions, the working's lines and the note for the drawings."""

import pytest

from calculator.engine.core.formula import FORMULAS
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check, report, sheet

CONCRETE = {"concrete_strength": 32, "member_thickness": 400}
XTREM = CONCRETE | {"product": "reo502-xtrem", "size": "M16", "cracked": True}
SA = CONCRETE | {"product": "reo502-sa", "size": "M16"}
C6 = CONCRETE | {"product": "epcon-c6-plus-seismic", "size": "M16"}
BAR = CONCRETE | {"product": "reo502-rebar", "size": "N10", "member_thickness": 900}
CORNER = XTREM | {"member_thickness": 200, "anchors": 3, "spacing": 250, "edge": 200, "side_edge": 180}


def lines(**case):
    return [line for part in report(**case)["working"] for line in part["lines"]]


def drawing_note(**case):
    return " ".join(report(**case)["drawing_note"])


def any_case(slug):
    product = sheet(slug)
    size = "M16" if product.kind == "stud" else "N16"
    return {"product": slug, "size": size, "concrete_strength": 32, "member_thickness": 900, "tension": 1}


@pytest.mark.parametrize(
    ("case", "cells"),
    [
        (SA, []),
        (SA | {"edge": 100}, ["Single anchor"]),
        (SA | {"edge": 300}, []),
        (SA | {"hole": "wet"}, ["Note on wet holes"]),
        (SA | {"max_temperature": 60}, ["Note on 72 °C"]),
        (SA | {"anchors": 6, "spacing": 200}, ["n = 6 and 8"]),
        (SA | {"anchors": 2, "spacing": 300, "edge": 100}, []),
        (SA | {"anchors": 2, "spacing": 301, "edge": 100}, ["Two anchors more than 3e apart"]),
        (XTREM | {"anchors": 2, "spacing": 247.5, "edge": 135}, ["Two anchors, a/em 5.5, e/em 2.6 to 3.2"]),
        (XTREM | {"anchors": 2, "spacing": 180, "edge": 135}, []),
        (XTREM | {"anchors": 3, "spacing": 247.5, "edge": 135}, []),
    ],
)
def test_a_sheet_has_the_errata_that_bear_on_its_case_and_no_others(case, cells):
    assert [erratum["cell"] for erratum in report(**case)["errata"]] == cells


@pytest.mark.parametrize(
    ("case", "places"),
    [
        # The installation table prints 190 for M20 at 150, and step 1 asks for 200.
        (XTREM | {"size": "M20", "member_thickness": 190}, ["Installation table"]),
        (XTREM | {"size": "M20", "member_thickness": 180}, []),
        (XTREM | {"size": "M20", "member_thickness": 200}, []),
        # Six diameters are 120 mm, and six hole diameters 144.
        (CONCRETE | {"product": "epcon-c6", "size": "M20", "depth": 140}, ["Step 1c"]),
        (CONCRETE | {"product": "epcon-c6", "size": "M20", "depth": 150}, []),
    ],
)
def test_a_refusal_has_the_erratum_by_which_the_data_sheet_seems_to_allow_it(case, places):
    assert [erratum["where"] for erratum in report(**case)["errata"]] == places


@pytest.mark.parametrize(
    ("case", "symbol", "table", "cells"),
    [
        (XTREM, "h", "edge_shear", [["depth", "M16"]]),
        (XTREM, "f_c", "strength_tension", [["20", "cone"]]),
        (XTREM | {"edge": 20}, "e", "minima", [["e_m", "M16"]]),
        (SA, "h", "concrete_tension", [["110", "M16"], ["320", "M16"]]),
        (SA | {"anchors": 2, "spacing": 90}, "n", "anchor_count", [["X_nn", "20"]]),
        (BAR, "f_c", "strength_tension", [["X_nc", "20"]]),
        (XTREM, "b", None, None),
        # Six hole diameters, 72 mm, take the place of the table's first row.
        (SA | {"size": "M10"}, "h", "concrete_tension", [["200", "M10"]]),
    ],
)
def test_a_limit_names_the_cells_that_print_it(case, symbol, table, cells):
    line = next(line for line in lines(**case) if (line["kind"], line["symbol"]) == ("limit", symbol))
    assert (line.get("table"), line.get("cells")) == (table, cells)


@pytest.mark.parametrize("slug", read_catalogue().sheets)
def test_a_row_with_no_load_is_cautioned(slug):
    case = any_case(slug) | {"cracked": False}
    unloaded = report(**case | {"tension": 0})
    # A bar that is developed needs no load.
    assert any("No load" in caution for caution in unloaded["cautions"]) is not bool(unloaded.get("developed"))
    assert not any("No load" in caution for caution in report(**case)["cautions"])


@pytest.mark.parametrize("slug", read_catalogue().sheets)
def test_leaving_out_cracking_is_refused_taken_as_cracked_or_cautioned(slug):
    result = report(**any_case(slug))
    if result["verdict"] == "refused":
        assert [problem["field"] for problem in result["problems"]] == ["cracked"]
    else:
        assert result["fixing"]["cracked"] or any("taken as non-cracked" in text for text in result["cautions"])


@pytest.mark.parametrize("slug", read_catalogue().sheets)
def test_sustained_tension_is_refused_or_lowers_the_concrete_s_capacity(slug):
    case = any_case(slug) | {"cracked": False, "depth": sheet(slug).sizes[any_case(slug)["size"]].depths[0]}
    result = check(**case, sustained=True)
    if result.problems:
        assert [problem.field for problem in result.problems] == ["sustained"]
    else:
        assert result.capacities.concrete_tension <= 0.721 * check(**case).capacities.concrete_tension


@pytest.mark.parametrize("angle", [45, 200, -1, "sideways"])
def test_a_development_length_ignores_the_shear_direction(angle):
    result = report(**BAR, tension=10, shear_angle=angle)
    assert (result["verdict"], result["development_length"]) == ("pass", 170)
    assert next(row["note"] for row in result["inputs"] if row["name"] == "shear_angle").startswith("Not used")


def test_inputs_that_splitting_overrules_say_so():
    """N10 with 25 mm of cover needs 0.058 × 500 × 10 = 290 mm, and its bond in a wet hole 1.5 × 170."""
    result = report(**BAR, edge=30, hole="wet")
    assert (result["development_length"], result["safeguards"]) == (pytest.approx(290), ["splitting"])
    explained = {row["name"] for row in result["inputs"] if row["note"].startswith("Splitting sets")}
    assert explained == {"hole", "sustained", "concrete_strength"}


@pytest.mark.parametrize("change", [{}, {"spacing": 700}, {"edge": 400}, {"side_edge": 60}, {"side_edge": 900}])
def test_a_term_is_shown_before_its_use_and_never_twice_running(change):
    shown = {}
    for line in lines(**CORNER | change):
        if line["symbol"] in ("r", "w", "l"):
            assert shown.get(line["symbol"]) != line["value"]
            shown[line["symbol"]] = line["value"]
        for name, value in line.get("values", {}).items():
            # One anchor has no length of row.
            if name in ("r", "w", "l") and value:
                assert shown[name] == value
    assert "l" in shown


def test_a_row_s_titles_fit_on_one_line_of_the_sheet():
    # A family's one_anchor module is worked only under a plate.
    modules = {each: each.function.__module__ for each in FORMULAS}
    titles = [each.title for each, module in modules.items() if ".plate." not in module and "one_anchor" not in module]
    assert [title for title in titles if len(title) > 34] == []


def test_no_heading_repeats_its_step_s_title():
    assert [part["title"] for part in report(**XTREM)["working"] if part["step"] in (3, 5, 6)] == ["", "", ""]


@pytest.mark.parametrize("case", [C6 | {"steel": "hcr"}, XTREM | {"steel": "316", "depth": 200}])
def test_stainless_rod_is_specified_as_class_70(case):
    assert "threaded rod, stainless steel of property class 70," in report(**case)["specification"]


def test_the_drawings_allow_no_fewer_anchors_than_were_designed():
    assert "3 anchors in a row at 250 mm centres, as designed" in drawing_note(**CORNER)


def test_an_edge_distance_is_a_minimum_only_where_more_is_no_worse():
    row = CONCRETE | {"product": "chemset-101", "size": "M8", "anchors": 4, "spacing": 60, "shear": 6}
    # Tables 4a, 4d and 4e: 18.3 × 0.60 × 0.66 = 7.2 kN at 125 mm, and 18.3 × 0.52 × 0.54 = 5.1 kN at 600 mm.
    assert (check(**row, edge=125).verdict, check(**row, edge=600).verdict) == ("pass", "fail")
    assert "Edge distance 125 mm, with no corner near: refer any other" in drawing_note(**row, edge=125)
    assert "Edge distance at least 125 mm" in drawing_note(**row | {"anchors": 1}, edge=125)


def test_the_drawings_rule_out_what_the_capacities_do_not_cover():
    note = drawing_note(**C6, shear=1)
    for words in ("Hammer-drill", "to the full depth", "bear directly on the concrete", "Do not use galvanised"):
        assert words in note
    assert "Do not use galvanised" not in drawing_note(**C6, shear=1, finish="galvanised")


@pytest.mark.parametrize(("tension", "shear", "mostly"), [(40, 10, "steel tension"), (20, 25, "steel shear")])
def test_where_the_sum_governs_its_larger_part_is_named(tension, shear, mostly):
    """M16 grade 5.8 holds 53.9 kN, and 33.1 kN in shear."""
    case = CONCRETE | {"product": "reo502-xtrem", "size": "M16", "cracked": False, "tension": tension, "shear": shear}
    assert report(**case)["governing_label"] == f"Combined loading (mostly {mostly})"

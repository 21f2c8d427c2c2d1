"""The seismic family's scope, safeguards and words. Expected values are printed ones, or worked from them here."""

import random
from math import cos, radians, sqrt

import pytest

from calculator.engine.core.fields import FIELDS
from calculator.engine.families import FAMILIES
from tests.engine.checks import check, report, sheet

SA, C6 = "reo502-sa", "epcon-c6-plus-seismic"
FAMILY = FAMILIES["seismic"]
M16 = {"size": "M16", "concrete_strength": 20, "member_thickness": 2000}


def m16(slug, **values):
    return check(product=slug, **(M16 | values))


def m16_report(slug, **values):
    return report(product=slug, **(M16 | values))


@pytest.mark.parametrize(
    ("slug", "others", "field", "limit", "beyond", "words"),
    [
        (SA, {"size": "M10"}, "depth", 72, 71.9, ["72 mm", "Table 2a", "6 hole diameters"]),
        (SA, {"size": "M20"}, "depth", 140, 139, ["140 mm", "Table 2a"]),
        (SA, {}, "depth", 320, 321, ["320 mm", "Table 2a"]),
        (C6, {"size": "M10"}, "depth", 70, 69, ["70 mm", "Table 2a"]),
        (C6, {"size": "M30"}, "depth", 600, 601, ["600 mm", "Table 2a"]),
        (SA, {"depth": 130}, "member_thickness", 195, 194, ["195 mm", "installation table"]),
        (C6, {"size": "M12"}, "member_thickness", 140, 139, ["140 mm", "Step 1c"]),
        (C6, {"size": "M30"}, "member_thickness", 350, 349, ["350 mm", "Step 1c"]),
        (SA, {}, "concrete_strength", 20, 19.9, ["20 MPa", "Table 2b-2"]),
        (C6, {}, "concrete_strength", 20, 19.9, ["20 MPa", "Table 2b-2"]),
        (SA, {}, "max_temperature", 72, 73, ["72 °C", "data sheet"]),
        (C6, {}, "max_temperature", 70, 71, ["70 °C", "data sheet"]),
        (C6, {}, "max_temperature", -40, -41, ["-40 °C"]),
        (SA, {"spacing": 100}, "anchors", 20, 21, ["20", "Table 2e"]),
        (SA, {"anchors": 2}, "spacing", 45, 44, ["45 mm", "Table 1b"]),
        (C6, {"anchors": 21}, "spacing", 40, 39, ["40 mm", "Table 1b"]),
        (C6, {"anchors": 2}, "spacing", 40, None, ["required"]),
        (SA, {"size": "M30"}, "edge", 65, 64, ["65 mm", "Table 1b"]),
        (C6, {"edge": 100}, "side_edge", 40, 39, ["40 mm", "Table 1b"]),
        (SA, {}, "side_edge", None, 100, ["needs an edge distance"]),
        (SA, {"edge": 100}, "shear_angle", 180, 181, ["180°"]),
        (SA, {}, "hole", "wet", "flooded", ["flooded", "dry or wet"]),
        (SA, {}, "sustained", False, True, ["long-term tension", "data sheet"]),
        (C6, {}, "sustained", False, True, ["long-term tension", "data sheet"]),
        (SA, {}, "steel", "316", "hcr", ["HCR", "Table 3a"]),
        (C6, {"size": "M30"}, "steel", "hcr", "4.6", ["4.6", "Table 3a"]),
        (SA, {}, "size", "16", "N16", ["N16", "M10"]),
        (C6, {}, "size", "M10", "M8", ["M8", "M10"]),
    ],
)
def test_a_limit_is_inclusive_and_its_refusal_names_it(slug, others, field, limit, beyond, words):
    assert m16(slug, **others, **{field: limit}).verdict == "pass"
    (problem,) = m16(slug, **others, **{field: beyond}).problems
    assert problem.field == field
    assert [word for word in words if word not in problem.message] == []


@pytest.mark.parametrize(("slug", "depths"), [(SA, [90, 110, 125, 150, 160, 270]), (C6, [90, 110, 125, 170, 210, 280])])
def test_the_default_depth_is_the_first_nominal_one(slug, depths):
    assert [m16(slug, size=size).fixing.depth for size in sheet(slug).sizes] == depths


@pytest.mark.parametrize("slug", [SA, C6])
def test_a_search_is_offered_every_depth_and_steel_in_scope(slug):
    for size in sheet(slug).sizes.values():
        accepted = [h for h in range(50, 650, 5) if m16(slug, size=size.name, depth=h).verdict == "pass"]
        assert list(FAMILY.depths(sheet(slug), size)) == accepted
        steels = {steel for steel in FIELDS["steel"].choices if m16(slug, size=size.name, steel=steel).fixing}
        assert set(FAMILY.steels(sheet(slug), size)) == steels


@pytest.mark.parametrize(("depth", "pryout"), [(145, 64.2), (150, 64.2), (169, 64.2), (170, 77.4), (400, 77.4)])
def test_aci_shear_tables_are_read_at_the_deepest_nominal_depth_reached(depth, pryout):
    lines = [line for section in m16_report(SA, size="M20", depth=depth)["working"] for line in section["lines"]]
    assert [line["value"] for line in lines if line.get("table") == "pryout"] == [pryout]


def test_aci_heat_lowers_bond_alone_and_a_wet_hole_lowers_both():
    assert m16(SA, max_temperature=43).capacities.bond == 24.6
    found = m16(SA, max_temperature=43.1, hole="wet").capacities
    assert (found.bond, found.cone) == pytest.approx((24.6 * 0.4 * 0.7, 18.3 * 0.7))
    assert found.pryout == pytest.approx(2.7 * found.bond)


def test_aci_names_the_cone_only_when_hot_as_the_sheet_then_leaves_it_out():
    # A long row of deep anchors near an edge: their cones overlap and are cut, but their bond areas are whole.
    row = {"size": "M12", "depth": 240, "anchors": 20, "spacing": 310, "edge": 155}
    cool, hot = m16(SA, **row), m16(SA, max_temperature=72, **row)
    assert hot.capacities.bond == pytest.approx(38.1 * 0.4)
    assert cool.capacities.tension == hot.capacities.tension == hot.capacities.cone
    assert "cone_check" in hot.safeguards
    assert "cone_check" not in cool.safeguards


def test_aci_edge_shear_is_held_to_the_ceiling_and_to_the_load_towards_the_edge():
    result = m16(SA, size="M30", edge=100, shear_angle=30)
    assert result.capacities.edge_shear == pytest.approx(0.7 * 3.7 * sqrt(20) / cos(radians(30)))
    assert {"breakout_limit", "load_direction"} <= set(result.safeguards)


@pytest.mark.parametrize("slug", [SA, C6])
def test_an_edge_past_900_counts_as_900_in_shear(slug):
    assert m16(slug, edge=5000).capacities.edge_shear == m16(slug, edge=900).capacities.edge_shear


@pytest.mark.parametrize("slug", [SA, C6])
def test_the_end_anchor_takes_the_whole_rows_shear_to_the_side_edge(slug):
    row = m16(slug, anchors=4, spacing=200, edge=800, side_edge=100, shear_angle=90)
    alone = m16(slug, edge=100).capacities.edge_shear / (1.17 if slug == C6 else 1)
    assert row.capacities.edge_shear == pytest.approx(alone / 4)
    assert "side_breakout" in row.safeguards


def test_en_single_anchor_takes_the_factors_of_the_notes():
    found = m16(C6, concrete_strength=30).capacities
    assert (found.bond, found.pryout, found.steel_shear) == pytest.approx((24.4 * 1.17, 21.6 * 1.13, 8.8 * 1.17))
    assert found.cone == pytest.approx(0.85 * 7.7 * sqrt(30) * 125**1.5 / 1500)


@pytest.mark.parametrize(
    ("slug", "steel", "printed"), [(C6, "5.8", 4.8), (C6, "8.8", 7.5), (C6, "316", 9.8), (SA, "5.8", 16.1)]
)
def test_galvanising_lowers_steel_shear_only_where_the_sheet_says(slug, steel, printed):
    found = m16_report(slug, steel=steel, finish="galvanised", anchors=2, spacing=400)
    assert found["capacities"]["steel_shear"] == printed
    (finish,) = (row for row in found["inputs"] if row["name"] == "finish")
    assert (finish["note"] == "") == (slug == C6 and steel != "316")


@pytest.mark.parametrize(("slug", "limit"), [(SA, 1.2), (C6, 1.0)])
def test_the_combined_limit(slug, limit):
    found = m16(slug).capacities
    for share, verdict in ((limit / 2 - 0.001, "pass"), (limit / 2 + 0.001, "fail")):
        assert m16(slug, tension=share * found.tension, shear=share * found.shear).verdict == verdict


@pytest.mark.parametrize(
    ("slug", "name", "instructions"),
    [(SA, "Reo 502 SA", "Technical Data Sheet"), (C6, "EPCON C6 PLUS", "Installation Instructions")],
)
def test_the_sheets_example_specification(slug, name, instructions):
    assert m16_report(slug, finish="galvanised")["specification"] == (
        f"Ramset {name} with M16 grade 5.8 ChemSet Anchor Stud (CS16190GH). Drilled hole depth to be 125 mm. "
        f"To be installed according to Ramset {instructions}."
    )


@pytest.mark.parametrize(
    ("written", "slug"),
    [("Epcon C6 Plus (seismic)", C6), ("EPCON C6+ seismic", C6), ("Reo502SA", SA), ("Reo 502 SA", SA)],
)
def test_a_schedules_name_finds_the_product(written, slug):
    assert m16(written).sheet.slug == slug


@pytest.mark.parametrize(
    ("slug", "values", "cell"),
    [
        (SA, {"hole": "wet"}, "Note on wet holes"),
        (SA, {"max_temperature": 60}, "Note on 72 °C"),
        (SA, {"anchors": 6, "spacing": 100}, "n = 6 and 8"),
        (C6, {"steel": "hcr"}, "HCR rod"),
    ],
)
def test_a_sheet_shows_an_erratum_only_when_it_bears_on_the_case(slug, values, cell):
    assert [erratum["cell"] for erratum in m16_report(slug, **values)["errata"]] == [cell]
    assert m16_report(slug)["errata"] == []


def random_cases(slug, count=150):
    draw = random.Random(slug)
    for _ in range(count):
        size = draw.choice(list(sheet(slug).sizes.values()))
        depth = draw.choice(FAMILY.depths(sheet(slug), size))
        edge = draw.choice([None, draw.uniform(65, 300), draw.uniform(65, 1500)])
        yield {
            "product": slug,
            "size": size.name,
            "depth": depth,
            "member_thickness": 1.5 * depth + draw.uniform(0, 300),
            "concrete_strength": draw.uniform(20, 55),
            "hole": draw.choice(sheet(slug).holes),
            "max_temperature": draw.uniform(0, 70),
            "anchors": draw.choice([1, 2, draw.randint(3, 20)]),
            "spacing": draw.uniform(65, 900),
            "edge": edge,
            "side_edge": edge and draw.choice([None, draw.uniform(65, 900)]),
            "shear_angle": draw.uniform(0, 180),
        }


@pytest.mark.parametrize("slug", [SA, C6])
@pytest.mark.parametrize("field", ["concrete_strength", "spacing", "member_thickness"])
def test_stronger_concrete_wider_spacing_and_a_thicker_member_lower_no_capacity(slug, field):
    for case in random_cases(slug):
        before, after = report(**case)["capacities"], report(**case | {field: case[field] * 1.2})["capacities"]
        assert [mode for mode in before if before[mode] and after[mode] < before[mode] * (1 - 1e-9)] == [], case


@pytest.mark.parametrize("slug", [SA, C6])
def test_every_safeguard_named_is_a_line_below_one_with_its_reason(slug):
    for case in random_cases(slug):
        found = report(**case)
        lines = [line for section in found["working"] for line in section["lines"] if "safeguard" in line]
        assert all(0 < line["value"] < 1 for line in lines), case
        assert set(found["safeguards"]) <= {line["safeguard"] for line in lines}
        assert {note["name"] for note in found["safeguard_notes"]} == set(found["safeguards"])


@pytest.mark.parametrize("slug", [SA, C6])
@pytest.mark.parametrize(("depth", "named"), [(340, {"depth", "member_thickness"}), ("deep", {"depth"})])
def test_a_member_too_thin_for_a_refused_depth_is_named_too(slug, depth, named):
    assert {problem.field for problem in m16(slug, depth=depth, member_thickness=300).problems} == named

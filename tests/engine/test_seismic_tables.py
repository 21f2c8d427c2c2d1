"""Replays the two seismic data sheets. A cell that differs from what should give it must be marked by an erratum."""

from math import sqrt

import pytest

from calculator.engine.core.threads import thread_area
from calculator.engine.families.common.factors import (
    corner_effect,
    edge_and_spacing_effect,
    edge_effect,
    spacing_effect,
)
from calculator.engine.families.seismic import edge_shear, layout
from catalogue.tables import positions
from tests.engine.checks import check, sheet

SA, C6 = "reo502-sa", "epcon-c6-plus-seismic"


def size_of(slug, heading):
    return sheet(slug).sizes[heading[:3]]


def nominal_depth(slug, heading):
    return sheet(slug).tables["installation"].value(heading, "depth")


def cell(slug, table, row, column):
    return sheet(slug).tables[table].value(row, column)


def nominal_check(slug, heading, **values):
    case = {"size": heading[:3], "depth": nominal_depth(slug, heading), "member_thickness": 2000}
    return check(product=slug, **({"concrete_strength": 20} | case | values)).capacities


def differing(slug, key, given_by, *, rel=0.0, rows=None):
    """Cells further from ``given_by(row, column)`` than their own rounding, plus ``rel`` for rounded ingredients."""
    table, found, compared = sheet(slug).tables[key], set(), 0
    for row in rows or [row.key for row in table.rows if positions(row.key)] or [row.key for row in table.rows]:
        for column in (column.key for column in table.columns if table.has(row, column.key)):
            printed, expected = table.printed(row, column), given_by(row, column)
            half_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
            compared += 1
            if abs(float(printed) - expected) > half_digit + rel * expected + 1e-9:
                found.add((row, column))
    assert compared
    return found


def marked(slug, key):
    return {place for erratum in sheet(slug).errata if erratum.table == key for place in erratum.cells}


def assert_replays(slug, key, given_by, **options):
    assert differing(slug, key, given_by, **options) == marked(slug, key)


def test_aci_edge_effect():
    def given_by(e, column):
        return layout.edge_disturbance(e=float(e), c_cr=layout.cone_reach(h=nominal_depth(SA, column)))

    assert_replays(SA, "edge_effect", given_by)


def test_aci_spacing_effect():
    def given_by(a, column):
        return layout.row_width(n=2, a=float(a), c_cr=layout.cone_reach(h=nominal_depth(SA, column)))

    assert_replays(SA, "spacing_effect", given_by)


def test_aci_anchor_count_is_an_equal_share_and_is_never_used_above_it():
    table = sheet(SA).tables["anchor_count"]
    assert not differing(SA, "anchor_count", lambda _, n: 1 / int(n))
    rounded_up = {("X_nn", n.key) for n in table.columns if float(table.printed("X_nn", n.key)) > 1 / int(n.key)}
    assert rounded_up == marked(SA, "anchor_count")


@pytest.mark.parametrize("n", range(2, 21))
def test_aci_anchors_far_apart_each_keep_their_share(n):
    share = {3: 0.33, 7: 0.14, 9: 0.11}.get(n, 1 / n)
    assert nominal_check(SA, "M16", anchors=n, spacing=1000).bond == pytest.approx(24.6 * n * share)


def test_aci_pair_in_shear_follows_its_formula_and_is_marked_where_anchors_act_alone():
    def by_sheet(a, e):
        return edge_shear.area_effect(c=float(e), n=2, a=float(a), b=cell(SA, "edge_spacing_pair", "thickness", e))

    def safeguarded(a, e):
        row = {"n": 2, "a": float(a), "c": float(e)}
        return by_sheet(a, e) * edge_shear.wide_spacing(W=edge_shear.breakout_width(**row), **row)

    assert not differing(SA, "edge_spacing_pair", by_sheet)
    assert_replays(SA, "edge_spacing_pair", safeguarded)


def test_aci_thickness_effect():
    assert_replays(SA, "thickness_effect", lambda b, e: edge_shear.thickness_effect(c=float(e), b=float(b)))


def test_aci_second_edge_and_anchor_count():
    def given_by(n, ratio):
        return edge_shear.second_edge_and_anchors(X_nn=1 / int(n), c=1, c_2=float(ratio))

    assert_replays(SA, "anchor_count_shear", given_by)


@pytest.mark.parametrize("slug", [SA, C6])
def test_corner_effect(slug):
    assert_replays(slug, "corner", lambda e1, e2: corner_effect(c=float(e2), c_2=float(e1)))


@pytest.mark.parametrize(("slug", "tabled_at"), [(SA, 20), (C6, 30)])
def test_shear_grows_with_the_root_of_the_strength(slug, tabled_at):
    assert_replays(slug, "strength_shear", lambda _, strength: sqrt(float(strength) / tabled_at))


def test_aci_cone_alone_grows_with_the_strength():
    assert_replays(SA, "strength_tension", lambda f_c, column: sqrt(float(f_c) / 20) if column == "cone" else 1)


@pytest.mark.parametrize("slug", [SA, C6])
def test_bond_grows_with_the_depth_and_the_cone_with_its_power(slug):
    def given_by(h, column):
        curve = sheet(slug).tables["concrete_tension"].down(column)
        return curve.ys[-1] * (float(h) / curve.xs[-1]) ** (1.5 if column == "cone" else 1)

    assert_replays(slug, "concrete_tension", given_by, rel=0.002)


def test_aci_edge_shear_grows_with_the_power_of_the_edge_distance():
    def given_by(e, column):
        return cell(SA, "edge_shear", "900", column) * (float(e) / 900) ** 1.5

    assert_replays(SA, "edge_shear", given_by, rel=0.0005)


def test_aci_pryout_derives_from_the_cone_or_when_hot_from_bond():
    def given_by(temperature, column):
        found = nominal_check(SA, column, max_temperature=temperature)
        return 2 / 0.75 * (found.cone if temperature == "43" else found.bond)

    assert not differing(SA, "pryout", given_by, rel=0.003, rows=["43"])
    # Xns has two figures, so it carries up to 0.005 in 0.40.
    assert not differing(SA, "pryout", given_by, rel=0.0125, rows=["72"])


def test_aci_performance():
    def given_by(row, strength):
        return nominal_check(SA, row, concrete_strength=strength).concrete_tension

    assert_replays(SA, "performance", given_by, rel=0.003)


def test_aci_steel_follows_the_stress_area():
    def tension(steel, size):
        return 0.65 * {"5.8": 500, "8.8": 800}[steel] * thread_area(int(size[1:])) / 1000

    def shear(steel, size):
        seismic = {"M10": 0.58, "M12": 0.57, "M16": 0.57}.get(size, 0.42)
        return seismic * 0.6 * 0.6 * {"5.8": 500, "8.8": 800, "316": 700}[steel] * thread_area(int(size[1:])) / 1000

    assert_replays(SA, "steel_tension", tension, rows=["5.8", "8.8"], rel=0.001)
    assert_replays(SA, "steel_shear", shear, rel=0.001)


@pytest.mark.parametrize("slug", [SA, C6])
def test_installation_details(slug):
    def given_by(row, column):
        size, h = size_of(slug, row), nominal_depth(slug, row)
        assert h in size.depths
        thickness = 1.5 * h if slug == SA else h + (30 if size.diameter <= 12 else 2 * size.hole)
        worked = {"depth": h, "spacing": 3 * h, "edge": 1.5 * h, "thickness": thickness}
        return worked[column] if column in worked else getattr(size, column)

    assert_replays(slug, "installation", given_by)


def test_en_edge_effect():
    assert_replays(C6, "edge_effect", lambda e, size: edge_effect(e=float(e), h=nominal_depth(C6, size)))


def test_en_spacing_effect():
    assert_replays(C6, "spacing_effect", lambda a, size: spacing_effect(a=float(a), h=nominal_depth(C6, size)))


def test_en_edge_and_spacing_in_shear():
    assert_replays(C6, "edge_spacing_single", lambda _, e: edge_and_spacing_effect(c=float(e), n=1, a=0, e_m=1))
    assert_replays(C6, "edge_spacing_pair", lambda a, e: edge_and_spacing_effect(c=float(e), n=2, a=float(a), e_m=1))


def test_en_edge_shear_is_the_standards_value_at_the_least_edge():
    def given_by(e, size):
        d, h = size_of(C6, size).diameter, nominal_depth(C6, size)
        return edge_shear.en_basic_edge_shear(d=d, l=h, c=float(e))

    assert_replays(C6, "edge_shear", given_by)


def test_en_pryout_derives_from_bond():
    def given_by(_, size):
        return cell(C6, "concrete_tension", f"{nominal_depth(C6, size):g}", size) * 0.75 / 0.85

    assert_replays(C6, "pryout", given_by, rel=0.004)


def test_en_performance():
    def given_by(size, column):
        group = {"anchors": 2, "spacing": 1000}
        if positions(column):
            return nominal_check(C6, size, concrete_strength=column, **group).bond
        steel, mode = column.split()
        return getattr(nominal_check(C6, size, steel=steel, **group), f"steel_{mode}")

    assert not differing(C6, "performance", given_by, rel=0.003)
    assert given_by("M30", "HCR tension") == 262.0


def test_en_galvanised_rows_are_the_zinc_rows_reduced():
    def given_by(row, size):
        reduction = {"M10": 0.47, "M12": 0.47, "M16": 0.54, "M20": 0.54}.get(size, 0.88)
        return cell(C6, "steel_shear", row.split()[0], size) * reduction

    assert_replays(C6, "steel_shear", given_by, rows=["5.8 galvanised", "8.8 galvanised"], rel=0.003)


def test_en_hcr_tension_rests_on_class_70_rod():
    def given_by(_, size):
        return round(700 * thread_area(int(size[1:])) / 1000) / 1.5

    assert differing(C6, "steel_tension", given_by, rows=["hcr"]) == {("hcr", "M30")}
    assert ("hcr", "M30") in marked(C6, "steel_tension")

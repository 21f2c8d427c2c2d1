"""Replays the EN sheets' printed tables. The cells that differ must be exactly those that an erratum marks."""

from math import pi, sqrt

import pytest

from calculator.engine.families.common.factors import (
    corner_effect,
    edge_and_spacing_effect,
    edge_effect,
    spacing_effect,
)
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check, report, sheet

SHEETS = [product for product in read_catalogue().sheets.values() if product.family == "en"]
each_sheet = pytest.mark.parametrize("product", SHEETS, ids=lambda product: product.slug)
TWO_PLACES = 0.00501
ONE_PLACE = 0.0501


def printed_cells(table):
    for row in table.rows:
        for column in table.columns:
            if table.has(row.key, column.key):
                yield row.key, column.key, float(table.printed(row.key, column.key))


def marked(product, key):
    errata = [erratum for erratum in product.errata if erratum.table == key]
    assert all(erratum.evidence for erratum in errata)
    return {cell for erratum in errata for cell in erratum.cells}


def differing(table, formula):
    return {
        (row, column) for row, column, value in printed_cells(table) if abs(value - formula(row, column)) > TWO_PLACES
    }


def lone_anchor(product, size, **values):
    steel = "8.8" if product.kind == "stud" else "500"
    case = {"steel": steel, "concrete_strength": 32, "cracked": False, "member_thickness": 1000} | values
    return check(product=product.slug, size=size, **case)


@each_sheet
@pytest.mark.parametrize(
    ("key", "formula"), [("edge_effect", edge_effect), ("spacing_effect", spacing_effect)], ids=["2c", "2d"]
)
def test_tables_2c_and_2d_follow_their_formulas(product, key, formula):
    def at_nominal_depth(row, size):
        return formula.function(float(row.removeprefix("stray ")), product.sizes[size].depths[-1])

    assert differing(product.tables[key], at_nominal_depth) == marked(product, key)


@each_sheet
@pytest.mark.parametrize(("key", "anchors"), [("edge_spacing_single", 1), ("edge_spacing_pair", 2)])
def test_table_4d_follows_its_formula(product, key, anchors):
    def formula(row, column):
        return edge_and_spacing_effect(c=float(column), n=anchors, a=float(row) if anchors > 1 else 0, e_m=1)

    assert differing(product.tables[key], formula) == marked(product, key)


@each_sheet
def test_the_corner_formula_gives_every_cell_of_table_4f(product):
    assert differing(product.tables["corner"], lambda e1, e2: corner_effect(c=float(e2), c_2=float(e1))) == set()


@each_sheet
def test_table_4b_is_never_above_the_root_of_the_strength(product):
    for _, strength, value in printed_cells(product.tables["strength_shear"]):
        assert value <= sqrt(float(strength) / 32) + TWO_PLACES


@each_sheet
def test_the_cone_column_is_the_standards_with_the_products_partial_factor(product):
    """EN 1992-4, 7.2.1.4: 11 √f′c h^1.5 in non-cracked concrete."""
    cone = product.tables["concrete_tension"].down("cone")
    expected = [11 * sqrt(32) * depth**1.5 / 1000 / product.rules["gamma"] for depth in cone.xs]
    assert cone.ys == pytest.approx(expected, abs=ONE_PLACE)


@each_sheet
def test_each_bond_column_is_proportional_to_depth_over_the_range_of_table_4a(product):
    table, off = product.tables["concrete_tension"], set()
    for size in product.sizes:
        bond = table.down(size)
        assert (bond.xs[0], bond.xs[-1]) == product.tables["edge_shear"].span("depth", size)
        for depth, value, cell in zip(bond.xs, bond.ys, bond.cells, strict=True):
            share = depth / bond.xs[-1]
            if abs(value - bond.ys[-1] * share) > ONE_PLACE * (1 + share):
                off.add(cell)
    assert off == marked(product, "concrete_tension")


@each_sheet
def test_basic_edge_shear_is_printed_at_the_least_edge_of_table_1b(product):
    for size in product.sizes:
        assert product.tables["edge_shear"].down(size).xs == (product.tables["minima"].value("e_m", size),)


@each_sheet
def test_the_installation_table_follows_the_sizes_and_the_rules_of_step_1(product):
    table, too_thin = product.tables["installation"], set()
    depths = dict.fromkeys(product.sizes, ())
    for row in (heading.key for heading in table.rows):
        size, depth = product.sizes[row.split()[0]], table.value(row, "depth")
        depths[size.name] += (depth,)
        assert table.value(row, "hole") == size.hole
        assert table.value(row, "edge") == pytest.approx(1.5 * depth, abs=0.5)
        assert not table.has(row, "spacing") or table.value(row, "spacing") == 3 * depth
        assert size.torque == (table.value(row, "torque") if product.kind == "stud" else None)
        if lone_anchor(product, size.name, depth=depth, member_thickness=table.value(row, "thickness")).problems:
            too_thin.add((row, "thickness"))
    assert depths == {name: size.depths for name, size in product.sizes.items()}
    assert too_thin == marked(product, "installation")


@each_sheet
def test_the_six_steps_give_the_performance_table(product):
    off = set()
    for row, column, printed in printed_cells(product.tables["performance"]):
        size, depth = row.split()[0], product.tables["installation"].value(row, "depth")
        if " " in column:
            steel, action = column.split()
            worked = getattr(lone_anchor(product, size, depth=depth, steel=steel).capacities, f"steel_{action}")
            rounding = 0
        else:
            worked = lone_anchor(product, size, depth=depth, concrete_strength=column).capacities.concrete_tension
            # Away from 32 MPa, a capacity printed to one place meets a factor printed to two.
            basic = lone_anchor(product, size, depth=depth).capacities.concrete_tension
            rounding = ONE_PLACE if column == "32" else 2 * ONE_PLACE + TWO_PLACES * basic
        if abs(worked - printed) > rounding:
            off.add((row, column))
    assert off == marked(product, "performance")


@each_sheet
def test_pryout_is_twice_the_concrete_tension(product):
    """Table 4e has a partial factor of 1.5, whatever that of Table 2a."""
    table, twice, off = product.tables["pryout"], 2 * product.rules["gamma"] / 1.5, set()
    for row, size, printed in printed_cells(table):
        if row == "depth":
            continue
        depth = table.value("depth", size)
        cool = lone_anchor(product, size, depth=depth).capacities
        capacities = lone_anchor(product, size, depth=depth, max_temperature=row).capacities
        factor_rounding = 0 if capacities.concrete_tension == cool.concrete_tension else TWO_PLACES * cool.bond
        worked, rounding = twice * capacities.concrete_tension, ONE_PLACE + twice * (ONE_PLACE + factor_rounding)
        if abs(printed - worked) > rounding:
            off.add((row, size))
        assert capacities.pryout == table.value(row, size) <= worked + rounding
    assert off == marked(product, "pryout")


@each_sheet
def test_a_correction_only_ever_lowers_a_cell(product):
    for table in product.tables.values():
        assert all(table.value(row, column) <= printed for row, column, printed in printed_cells(table))


@pytest.mark.parametrize("product", [one for one in SHEETS if one.kind == "bar"], ids=lambda product: product.slug)
def test_a_bars_steel_capacities_follow_from_its_area(product):
    """Table 3a is 0.8 × yield. Table 5a is 0.8 × 0.62 × the tensile strength, taken as 1.1 × yield."""
    properties, off = product.tables["bar_properties"], set()
    for name, size in product.sizes.items():
        area = pi * size.diameter**2 / 4
        if abs(properties.value("area", name) - area) > 0.5:
            off.add(("area", name))
        assert properties.value("hole", name) == size.hole
        assert properties.value("yield", name) == pytest.approx(area * 0.5, rel=0.002)
        assert product.tables["steel_tension"].value("500", name) == pytest.approx(0.8 * area * 0.5, rel=0.002)
        assert product.tables["steel_shear"].value("500", name) == pytest.approx(0.8 * 0.62 * area * 0.55, rel=0.002)
    assert off == marked(product, "bar_properties")


@pytest.mark.parametrize(
    ("slug", "size", "depth", "named"),
    [
        ("reo502-xtrem", "M16", 125, "ChemSet Reo 502 Xtrem with M16 grade 5.8 ChemSet Anchor Stud (CS16190GH)"),
        ("reo502-plus-rebar", "16", 125, "ChemSet Reo 502 PLUS with N16 grade 500 Rebar"),
        ("epcon-c8-xtrem-rebar", "16", 125, "EPCON C8 Xtrem with N16 grade 500 Rebar"),
        ("epcon-c6-plus-rebar", "16", 125, "EPCON C6 PLUS with N16 grade 500 Rebar"),
        ("chemset-801-xtrem-rebar", "20", 150, "ChemSet 801 Xtrem XC2 with N20 grade 500 Rebar"),
    ],
)
def test_each_sheets_example_specification(slug, size, depth, named):
    concrete = {"concrete_strength": 32, "cracked": False, "member_thickness": 250}
    assert report(product=slug, size=size, depth=depth, finish="galvanised", **concrete)["specification"] == (
        f"Ramset {named}. Drilled hole depth to be {depth} mm. "
        "To be installed according to Ramset Installation Instructions."
    )


def test_the_801_sheets_example_is_shallower_than_its_tables_and_is_refused():
    product = sheet("chemset-801-xtrem-rebar")
    assert [problem.field for problem in lone_anchor(product, "N20", depth=125).problems] == ["depth"]
    assert any((erratum.printed, erratum.used) == ("125", "Refused") for erratum in product.errata)

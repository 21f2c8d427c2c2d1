"""Replays the classic sheets' printed tables. A cell that differs by more than its rounding needs an erratum."""

from math import sqrt

import pytest

from calculator.engine.anchor.parts import adhesive_per_hole
from calculator.engine.families.classic import row_shear, tension
from calculator.engine.families.classic.edge_shear import last_useful_edge
from calculator.engine.families.common.factors import corner_effect
from tests.engine.checks import check, report, sheet

BAR = "chemset-101-plus-rebar"
INJECTED = ["chemset-101", "epcon-c6", "epcon-a7"]
PRODUCTS = ["maxima", *INJECTED, BAR]
TWO_PLACES = 0.00501


def cells(slug, key):
    table = sheet(slug).tables[key]
    return {
        (row.key, column.key): float(table.printed(row.key, column.key))
        for row in table.rows
        for column in table.columns
        if table.has(row.key, column.key)
    }


def marked(slug, key):
    return {cell for erratum in sheet(slug).errata if erratum.table == key for cell in erratum.cells}


def differing(slug, key, worked, tolerance=TWO_PLACES):
    return {cell for cell, printed in cells(slug, key).items() if abs(worked(*cell) - printed) > tolerance}


def check_row(slug, row, **changes):
    """The anchor of a row of the installation table."""
    depth = sheet(slug).tables["installation"].value(row, "depth")
    case = {"product": slug, "size": row.split()[0], "depth": depth, "concrete_strength": 32, "member_thickness": 900}
    return check(**case | changes)


@pytest.mark.parametrize("slug", PRODUCTS)
@pytest.mark.parametrize(
    ("key", "effect"),
    [
        ("edge_effect", tension.edge_effect),
        ("spacing_effect", tension.end_spacing_effect),
        ("spacing_effect_inner", tension.inner_spacing_effect),
    ],
)
def test_tables_2c_to_2e_lie_on_their_lines(slug, key, effect):
    sizes = sheet(slug).sizes
    assert differing(slug, key, lambda x, size: effect(x=float(x), d=sizes[size].diameter, X_1=1)) == marked(slug, key)


@pytest.mark.parametrize(("slug", "power"), [("chemset-101", 1), ("epcon-c6", 1.5), ("epcon-a7", 1.5), (BAR, 1)])
def test_table_2a_is_a_power_of_the_depth(slug, power):
    def worked(depth, size):
        column = sheet(slug).tables["concrete_tension"].down(size)
        return column.ys[-1] * (float(depth) / column.xs[-1]) ** power

    assert differing(slug, "concrete_tension", worked, 0.11) == set()


@pytest.mark.parametrize("slug", PRODUCTS)
def test_table_4a_grows_with_the_root_of_the_hole_and_the_edge_to_the_power_of_one_and_a_half(slug):
    def worked(edge, size):
        last = last_useful_edge(sheet(slug).tables["edge_shear"].down(size))
        c = last if edge == "∞" else min(float(edge), last)
        # Scaled from Maxima's M20, in a 24 mm hole, at 500 mm.
        return 226.8 * sqrt(sheet(slug).sizes[size].hole / 24) * (c / 500) ** 1.5

    assert differing(slug, "edge_shear", worked, 0.11) == marked(slug, "edge_shear")


@pytest.mark.parametrize("slug", PRODUCTS)
def test_table_4d_is_the_formula_for_its_blank_cells(slug):
    assert differing(slug, "spacing_shear", lambda a, e: row_shear.blank_cell(a=float(a), e=float(e))) == set()
    table = sheet(slug).tables["spacing_shear"]
    assert {table.down(column.key).ys[-1] for column in table.columns} == {1}


@pytest.mark.parametrize("slug", PRODUCTS)
def test_table_4e_is_its_formula(slug):
    def worked(n, ratio):
        return row_shear.multiple_anchors_effect(n=int(n), r=row_shear.spacing_ratio(a=float(ratio), e=1))

    assert len(cells(slug, "row_shear")) == 11 * 12
    assert differing(slug, "row_shear", worked) == set()


def test_table_4f_is_its_formula():
    assert len(cells(BAR, "corner")) == 13 * 12
    assert differing(BAR, "corner", lambda e_1, e_2: corner_effect(c=float(e_2), c_2=float(e_1))) == set()


def test_table_3a_for_bars_is_four_fifths_of_the_yield_capacity():
    properties = sheet(BAR).tables["bar_properties"]
    found = differing(BAR, "steel_tension", lambda _, size: 0.8 * properties.value("N_sy", size), 0.05)
    assert found == marked(BAR, "steel_tension") == {("500", "N36")}


@pytest.mark.parametrize("slug", PRODUCTS)
def test_the_steps_give_the_performance_table(slug):
    found = set()
    for (row, column), printed in cells(slug, "performance").items():
        if column.isdigit():
            worked = check_row(slug, row, concrete_strength=int(column)).capacities.concrete_tension
            # A factor printed to two places, times a capacity printed to one.
            tolerance = 0.005 * check_row(slug, row).capacities.concrete_tension + 0.1
        else:
            steel, action = column.split()
            worked, tolerance = getattr(check_row(slug, row, steel=steel).capacities, f"steel_{action}"), 0.01
        if abs(worked - printed) > tolerance:
            found.add((row, column))
    only_rounding = {("M8", "20")} if slug == "epcon-c6" else set()
    assert found == marked(slug, "performance") - only_rounding


@pytest.mark.parametrize("slug", PRODUCTS)
def test_the_installation_table_follows_from_the_steps(slug):
    table, found = sheet(slug).tables["installation"], set()
    for row in (heading.key for heading in table.rows):
        whole = check_row(slug, row).capacities.concrete_tension
        near_edge = check_row(slug, row, edge=table.value(row, "edge"))
        in_row = check_row(slug, row, anchors=3, spacing=table.value(row, "spacing"))
        holds = {
            "edge": near_edge.capacities.concrete_tension == whole,
            "spacing": in_row.capacities.concrete_tension == whole,
            "thickness": check_row(slug, row, member_thickness=table.value(row, "thickness")).verdict == "pass",
        }
        found |= {(row, column) for column, agrees in holds.items() if not agrees}
        assert check_row(slug, row, member_thickness=table.value(row, "thickness") - 3).verdict == "refused"
    assert found == marked(slug, "installation")


@pytest.mark.parametrize("slug", INJECTED)
def test_the_adhesive_estimate_never_gives_more_fixings_than_the_chart(slug):
    chart = sheet(slug).tables["estimating"]
    for (size, volume), printed in cells(slug, "estimating").items():
        if volume.isdigit():
            fixings = int(volume) / adhesive_per_hole(sheet(slug), sheet(slug).sizes[size], chart.value(size, "depth"))
            assert 0.75 * printed <= int(fixings) <= printed


@pytest.mark.parametrize(
    ("case", "opening"),
    [
        (
            {"product": "maxima", "size": "M16"},
            "Chemset Maxima spin capsule (CHEM16) with M16 grade 5.8 ChemSet Anchor Stud (CS16190). "
            "Drilled hole depth to be 125 mm.",
        ),
        (
            {"product": "maxima", "size": "M24", "depth": 210},
            "Chemset Maxima spin capsule (CHEM2024 and CHEM10) with M24 grade 5.8 ChemSet Anchor Stud (CS24300). "
            "Drilled hole depth to be 210 mm.",
        ),
        (
            {"product": "chemset-101", "size": "M16"},
            "Chemset Injection 101 series with M16 grade 5.8 ChemSet Anchor Stud (CS16190). "
            "Drilled hole depth to be 125 mm.",
        ),
        (
            {"product": "chemset-101", "size": "M16", "steel": "4.6"},
            "Chemset Injection 101 series with M16 grade 4.6 ChemSet Injection Rod (CR16190). "
            "Drilled hole depth to be 125 mm.",
        ),
        (
            {"product": "epcon-c6", "size": "M16"},
            "Epcon C6 series with M16 grade 5.8 ChemSet Anchor Stud (CS16190). Drilled hole depth to be 125 mm.",
        ),
        (
            {"product": "epcon-a7", "size": "M16"},
            "Epcon A7 series with M16 grade 5.8 ChemSet Anchor Stud (CS16190). Drilled hole depth to be 125 mm.",
        ),
        (
            {"product": BAR, "size": "N20", "depth": 160},
            "ChemSet 101 PLUS with N20 grade 500 Rebar. Drilled hole depth to be 160 mm.",
        ),
    ],
)
def test_the_specification_is_the_sheets_example(case, opening):
    specification = report(**case, concrete_strength=32, member_thickness=300)["specification"]
    assert specification == f"Ramset {opening} To be installed according to Ramset Installation Instructions."

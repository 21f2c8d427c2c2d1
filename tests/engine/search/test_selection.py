from itertools import pairwise
from random import Random

import pytest

from calculator.engine.core import checking
from calculator.engine.families import FAMILIES, growth_of
from calculator.engine.search.selection import select_values
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check
from tests.engine.search.exhaustive import every_step, random_plate, random_row

pytestmark = pytest.mark.slow

SLAB = {"concrete_strength": 32, "cracked": False, "member_thickness": 400, "tension": 20, "shear": 10}
PLATE = {
    "concrete_strength": 32,
    "cracked": True,
    "member_thickness": 400,
    "plate": {"width": 300, "length": 300, "thickness": 16},
    "positions": [[-100, -100], [100, -100], [-100, 100], [100, 100]],
    "loads": [{"name": "Wind", "N": 60, "Vx": 15}],
}


def select(**values):
    return select_values(values, read_catalogue())


def least_depths(values):
    found = (tuple(option.chosen.values()) for option in select(**values).options)
    return {(product, size, steel): depth for product, size, steel, depth in found}


def products(selection):
    return {option.fixing.sheet for option in selection.options}


def reasons(selection):
    return {each.sheet.slug: each.reason for each in selection.excluded}


@pytest.mark.parametrize("seed", range(25))
def test_a_row_gets_what_a_search_of_every_step_finds(seed):
    values = random_row(Random(seed))
    assert least_depths(values) == every_step(values, read_catalogue())


@pytest.mark.parametrize("seed", range(6))
def test_a_plate_gets_what_a_search_of_every_step_finds(seed):
    values = random_plate(Random(seed))
    assert least_depths(values) == every_step(values, read_catalogue())


@pytest.mark.parametrize("seed", range(5))
def test_development_length_gets_what_a_search_of_every_step_finds(seed):
    values = random_row(Random(seed)) | {"product": "reo502-rebar", "shear": 0, "cracked": False}
    values["max_temperature"] = None
    assert least_depths(values) == every_step(values, read_catalogue())


@pytest.mark.parametrize(
    "slug", [slug for slug, sheet in read_catalogue().sheets.items() if sheet.family != "development"]
)
def test_no_capacity_outgrows_its_bound(slug):
    """What the search rests on. A change to a method that breaks it must change the bounds too."""
    catalogue, random, compared = read_catalogue(), Random(slug), 0
    sheet = catalogue.sheets[slug]
    family = FAMILIES[sheet.family]
    for size in [*sheet.sizes.values()] * 6:
        bounds, depths = growth_of(sheet, size), family.depths(sheet, size)
        if bounds is None:
            assert "capsules" in sheet.rules
            return
        given = {"product": slug, "size": size.name, "member_thickness": 1000, "cracked": False, "sustained": False}
        case = checking.read_case(random_row(random) | given | {"steel": family.steels(sheet, size)[0], "hole": "dry"})
        held = [checking.check(case.changed(depth=depth), catalogue).capacities for depth in depths]
        rises = {"bond": bounds.bond, "cone": bounds.cone, "pryout": bounds.pryout, "edge_shear": bounds.edge_shear}
        for index, (before, after) in enumerate(pairwise(held)):
            if before and after and not any(depths[index] < depth <= depths[index + 1] for depth in bounds.breaks):
                compared += 1
                assert (before.steel_tension, before.steel_shear) == (after.steel_tension, after.steel_shear)
                for mode, rise in (rises if before.bond else rises | {"concrete_tension": bounds.bond}).items():
                    if getattr(before, mode):
                        grown = getattr(after, mode) / getattr(before, mode)
                        assert grown <= rise[index + 1] / rise[index] * (1 + 1e-9), (mode, case, depths[index])
    assert compared > 50


def test_an_anchor_is_found_that_passes_only_over_a_short_range_of_depths():
    """In a close row, pryout peaks at Table 4e's depth of 125 mm and falls from there."""
    row = SLAB | {"product": "reo502-xtrem", "size": "M16", "steel": "8.8", "anchors": 8, "spacing": 70, "tension": 0}
    # 116.0 × (1 + 7 × 70 / 375) / 8 = 33.45 kN at 125 mm.
    row["shear"] = 33.3
    assert [check(**row, depth=depth).verdict for depth in (120, 125, 130, 320)] == ["fail", "pass", "fail", "fail"]
    assert least_depths(row) == {("reo502-xtrem", "M16", "8.8"): 125}


def test_options_run_from_the_smallest_hole_and_each_passes_as_listed():
    listed = select(mark="B1", **SLAB).as_json()
    volumes = [option["drilled_ml"] for option in listed["options"]]
    assert (listed["mark"], listed["problems"], volumes) == ("B1", [], sorted(volumes))
    for option in listed["options"]:
        result = checking.summary(check(**SLAB, **{key: option[key] for key in ("product", "size", "steel", "depth")}))
        assert (result["verdict"], result["utilisation"]) == ("pass", option["utilisation"])


@pytest.mark.parametrize("values", [SLAB, SLAB | {"cracked": True}, SLAB | {"tension": 900}, PLATE])
def test_every_product_is_listed_or_has_its_reason(values):
    selection = select(**values)
    accounted = [sheet.slug for sheet in products(selection)] + list(reasons(selection))
    assert sorted(accounted) == sorted(read_catalogue().sheets)
    assert all(reasons(selection).values())


def test_reasons_name_their_cause():
    found = reasons(select(**SLAB | {"cracked": True, "country": "AU", "tension": 900}))
    assert "no data for cracked concrete" in found["chemset-101-plus-rebar"]
    assert found["maxima"] == "Not sold in Australia."
    assert "Too weak" in found["reo502-xtrem"]


@pytest.mark.parametrize(
    ("name", "value"), [("product", "epcon-a7"), ("size", "M20"), ("steel", "316"), ("depth", 133)]
)
def test_what_is_given_is_kept(name, value):
    assert {option.chosen[name] for option in select(**SLAB, **{name: value}).options} == {value}


def test_a_bare_size_serves_studs_and_bars():
    assert {option.chosen["size"] for option in select(**SLAB, size=16).options} == {"M16", "N16"}


def test_filters():
    assert {sheet.slug for sheet in products(select(**SLAB, seismic=True))} == {"reo502-sa", "epcon-c6-plus-seismic"}
    assert {sheet.kind for sheet in products(select(**SLAB, kind="bar"))} == {"bar"}
    assert all(sheet.is_sold_in("NZ") for sheet in products(select(**SLAB, country="nz")))
    assert least_depths(SLAB | {"seismic": False}) == least_depths(SLAB)


def test_development_length_is_offered_only_by_name():
    bar = SLAB | {"shear": 0}
    assert "asked for by name" in reasons(select(**bar))["reo502-rebar"]
    assert {sheet.slug for sheet in products(select(**bar, product="reo502-rebar"))} == {"reo502-rebar"}


def test_silence_on_cracking_is_never_taken_as_non_cracked():
    silent = SLAB | {"cracked": None}
    for values in (silent, silent | {"size": "M8", "tension": 1, "shear": 1}):
        selection = select(**values)
        assert (selection.options, [problem.field for problem in selection.problems]) == ([], ["cracked"])
    assert select(**silent, seismic=True).options
    assert select(**silent, product="maxima").options


@pytest.mark.parametrize(
    ("values", "field"),
    [
        (SLAB | {"tension": "nan"}, "tension"),
        (SLAB | {"tensoin": 5}, "tensoin"),
        (SLAB | {"country": "UK"}, "country"),
        (SLAB | {"seismic": "perhaps"}, "seismic"),
        (SLAB | {"product": "Reo 502"}, "product"),
        (SLAB | {"size": "M17"}, "size"),
        (SLAB | {"size": "N16", "product": "reo502-xtrem"}, "size"),
        (SLAB | {"concrete_strength": None}, "concrete_strength"),
        (SLAB | {"concrete_strength": 15}, "concrete_strength"),
        (SLAB | {"member_thickness": None}, "member_thickness"),
        (SLAB | {"member_thickness": 50}, "member_thickness"),
        (SLAB | {"anchors": 2}, "spacing"),
        (SLAB | {"side_edge": 200}, "side_edge"),
        (SLAB | {"edge": 10}, "edge"),
        (SLAB | {"depth": 10}, "depth"),
        (SLAB | {"max_temperature": 300}, "max_temperature"),
        (PLATE | {"loads": None}, "loads"),
        (PLATE | {"edges": {"left": 120}}, "edges"),
        (PLATE | {"product": "maxima"}, "product"),
    ],
)
def test_a_bad_case_gives_problems_and_no_options(values, field):
    selection = select(**values)
    assert (selection.options, [problem.field for problem in selection.problems]) == ([], [field])

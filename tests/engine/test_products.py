import pytest

from calculator.engine.core.case import Problem
from calculator.engine.core.products import find_product
from catalogue.fixture_files import read_catalogue

CATALOGUE = read_catalogue()


@pytest.mark.parametrize("sheet", CATALOGUE.sheets.values(), ids=lambda sheet: sheet.slug)
def test_a_slug_or_a_title_finds_its_product_and_no_name_finds_another(sheet):
    for name in (sheet.slug, sheet.slug.upper(), sheet.title):
        assert find_product(CATALOGUE, name) is sheet
    for name in (sheet.name, *sheet.aliases):
        found = find_product(CATALOGUE, name, next(iter(sheet.sizes)))
        assert found is sheet or (isinstance(found, Problem) and f"({sheet.slug})" in found.message)


@pytest.mark.parametrize(
    ("name", "size", "slug"),
    [
        ("ChemSet™ Reo 502™ XTREM™", None, "reo502-xtrem"),
        ("REO502 Xtrem", None, "reo502-xtrem"),
        ("Reo 502+", None, "reo502-plus-rebar"),
        ("Ramset ChemSet 801 Xtrem XC2", None, "chemset-801-xtrem-rebar"),
        ("Ramset 801 Xtrem XC2 Injection", None, "chemset-801-xtrem-rebar"),
        ("Epcon C8 Xtrem", None, "epcon-c8-xtrem-rebar"),
        ("Epcon C6 Plus (seismic)", None, "epcon-c6-plus-seismic"),
        ("EPCON C6 PLUS", "N16", "epcon-c6-plus-rebar"),
        ("EPCON C6 PLUS", "M16", "epcon-c6-plus-seismic"),
        ("Maxima capsule", None, "maxima"),
    ],
)
def test_a_name_is_found_as_a_schedule_writes_it(name, size, slug):
    assert find_product(CATALOGUE, name, size) is CATALOGUE.sheets[slug]


@pytest.mark.parametrize(
    ("name", "size", "candidates"),
    [
        ("Reo 502", "M16", ["reo502-xtrem", "reo502-sa", "reo502-plus-rebar", "reo502-rebar"]),
        ("Reo 502", "N16", ["reo502-plus-rebar", "reo502-rebar"]),
        ("EPCON C6 PLUS", "16", ["epcon-c6-plus-rebar", "epcon-c6-plus-seismic"]),
        ("Epcon C6", "M16", ["epcon-c6", "epcon-c6-plus-seismic"]),
        ("Xtrem", None, ["reo502-xtrem", "epcon-c8-xtrem-rebar", "chemset-801-xtrem-rebar"]),
    ],
)
def test_an_ambiguous_name_is_refused_with_what_it_could_mean(name, size, candidates):
    problem = find_product(CATALOGUE, name, size)
    assert problem.field == "product"
    assert all(f"({slug})" in problem.message for slug in candidates)


@pytest.mark.parametrize("name", ["HIT-RE 500", "Reo 503 Xtrem", "Ramset", "™"])
def test_an_unknown_name_is_refused_with_the_catalogue(name):
    assert "is not in the catalogue, which has reo502-xtrem" in find_product(CATALOGUE, name).message


def test_a_missing_product_is_asked_for():
    assert find_product(CATALOGUE, None).missing

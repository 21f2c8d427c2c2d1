"""Searches on a plate with a section, whose thickness and weld can change too."""

from random import Random

import pytest

from calculator.engine import fixes, least_sizes, select_values, sweeps
from calculator.engine.plate.sizing import FILLETS, THICKNESSES
from catalogue.fixture_files import read_catalogue
from tests.engine.plate.assessed import CATALOGUE
from tests.engine.plate.plates import one_load
from tests.engine.plate.sections import POST, accepted_section, check, section, thick
from tests.engine.search.exhaustive import every_step, random_plate_of_any_nature

pytestmark = pytest.mark.slow

FREE = {key: value for key, value in POST.items() if key not in ("size", "depth")}


def fixes_of(**changes):
    return {fix.field: fix for fix in fixes(check(**changes), read_catalogue())}


def sizes_of(**changes):
    return {size.name: size for size in least_sizes(check(**changes), read_catalogue())}


@pytest.mark.parametrize("seed", range(4))
def test_select_finds_what_a_search_of_every_step_finds(seed):
    draw = Random(seed)
    least = {}
    while not least:
        values = random_plate_of_any_nature(draw)
        values["product"] = draw.choice(["reo502-xtrem", "epcon-c6-plus-seismic", "example-epoxy"])
        values["plate"]["thickness"] = draw.choice([12, 16, 20, 32])
        length = values["plate"]["length"] - 80 - draw.choice([60, 100])
        values["column"] = {"shape": draw.choice(["box", "i"]), "width": 20, "length": max(length, 10), "weld": 12}
        options = select_values(values, CATALOGUE).options
        least = every_step(values, CATALOGUE)
        chosen = (tuple(option.chosen.values()) for option in options)
        assert {(product, size, steel): depth for product, size, steel, depth in chosen} == least


@pytest.mark.parametrize("seed", range(15))
def test_the_least_sizes_are_the_least_that_pass(seed):
    values, _ = accepted_section(Random(seed))
    values["loads"] = [{key: part if key == "name" else part / 8 for key, part in values["loads"][0].items()}]
    values["loads"][0]["N"] += 1
    found = sizes_of(**values)
    bare = values | {"column": values["column"] | {"weld": None}}
    plates = [t for t in THICKNESSES if check(**bare | {"plate": values["plate"] | {"thickness": t}}).verdict == "pass"]
    assert ("that passes" in found["least-thickness"].text) == bool(plates)
    if plates:
        assert found["least-thickness"].case.plate.thickness == plates[0]
    welded = {leg: check(**values | {"column": values["column"] | {"weld": leg}}) for leg in FILLETS}
    least = next((leg for leg, result in welded.items() if result.utilisations["weld"] <= 1), None)
    assert found["least-fillet"].case == (least and welded[least].case)


def test_a_plate_with_no_section_has_no_sizes_to_vary():
    assert sizes_of(column=None) == {}
    assert "plate_thickness" not in fixes_of(column=None, loads=one_load(N=400))


def test_a_thicker_plate_is_offered_beside_a_bigger_anchor():
    """Prying is what fails these anchors."""
    case = {"size": "M12", "depth": 200, "member_thickness": 400, "loads": one_load(N=110)} | thick(
        16, **{"yield": 450}
    )
    assert check(**case).governing_mode == "steel_tension"
    found = fixes_of(**case)
    assert found["plate_thickness"].text == "Plate 20 mm thick, from 16"
    assert found["size"].result.case.size == "M16"


def test_a_weld_that_fails_alone_is_fixed_alone():
    found = fixes_of(**section(weld=2))
    assert set(found) == {"column_weld", "column_weld_category"}
    assert found["column_weld"].text == "Fillet weld 3 mm, from 2"


def test_a_plate_and_a_weld_that_both_fail_are_fixed_together():
    (fix,) = fixes_of(**section(weld=2), **thick(6)).values()
    assert fix.text.endswith("mm thick, from 6, and fillet weld 3 mm, from 2")


def test_thickness_and_weld_are_charted():
    charts = {sweep.label: dict(sweep.points) for sweep in sweeps(check(), read_catalogue())}
    assert charts["Plate thickness"][8] > 1 > charts["Plate thickness"][16]
    assert charts["Fillet weld"][6] == check().peak_utilisation


def test_select_blames_a_thin_plate_and_offers_a_thicker_one():
    selection = select_values(FREE | thick(6) | section(weld=2), read_catalogue())
    assert selection.options == []
    assert selection.excluded[0].reason.startswith("The plate itself fails")
    volumes = [refit.option.drilled_volume for refit in selection.refits]
    assert volumes == sorted(set(volumes), reverse=True) != []
    for refit in selection.as_json()["refits"]:
        anchor = {key: refit["option"][key] for key in ("size", "steel", "depth")}
        assert set(refit["changes"]) == {"plate", "column"}
        assert check(**refit["changes"], **anchor).verdict == "pass"

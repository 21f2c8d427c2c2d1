"""A search that tries the few worst load cases first must answer as one that always works them all."""

from random import Random

import pytest

from calculator import engine
from calculator.engine.plate.design import PlateDesign
from calculator.engine.search import worst_loads
from catalogue.fixture_files import read_catalogue
from tests.benchmarks.plates import SECTION
from tests.engine.search.exhaustive import every_step, random_plate_of_any_nature
from tests.many_loads import plate_with

pytestmark = pytest.mark.slow

CATALOGUE = read_catalogue()


def without_anchor(values):
    return {key: value for key, value in values.items() if key not in engine.CHOSEN}


def random_case(seed):
    """Its load cases are of many plates, so that different ones govern different modes."""
    random = Random(seed)
    plate = random_plate_of_any_nature(random) | {"member_thickness": 300, "hole": "dry", "max_temperature": None}
    has_category = plate["seismic_category"] in ("C1", "C2")
    loads = [load for _ in range(30) for load in random_plate_of_any_nature(random)["loads"]][:30]
    for number, load in enumerate(loads):
        load |= {key: load[key] / 4 for key in engine.COMPONENTS if key in load}
        load |= {"name": f"Case {number}", "seismic": load["seismic"] if has_category else None}
    return plate | {"loads": loads}


def least_depths(selection):
    return {tuple(option.chosen.values())[:3]: option.chosen["depth"] for option in selection.options}


@pytest.fixture
def loads_worked(monkeypatch):
    worked = []
    check = PlateDesign.check
    monkeypatch.setattr(PlateDesign, "check", lambda self, load, *log: worked.append(load) or check(self, load, *log))
    return worked


@pytest.mark.parametrize("seed", [0, 4, 5, 9, 14, 17])
def test_the_options_are_those_of_a_check_of_every_depth(seed):
    values = random_case(seed) | {"product": "reo502-xtrem"}
    assert least_depths(engine.select_values(values, CATALOGUE)) == every_step(values, CATALOGUE) != {}


@pytest.mark.parametrize("thickness", [8, 20])
def test_refits_exclusions_and_substitutes_are_those_found_under_all_load_cases(monkeypatch, thickness):
    values = plate_with(30) | {"column": SECTION, "plate": {"width": 300, "length": 240, "thickness": thickness}}

    def answers():
        found = engine.select_values(without_anchor(values), CATALOGUE).as_json()
        original = engine.check(engine.read_case(values), CATALOGUE)
        substitutes = [engine.substitute(original, sheet, CATALOGUE) for sheet in CATALOGUE.sheets.values()]
        # The failing anchor that a reason gives as its example is any that was tried.
        reasons = [each["reason"] for each in found.pop("excluded")] + [each.obstacle for each in substitutes]
        remedies = [each.remedy and each.remedy.as_json() for each in substitutes]
        return found, remedies, [reason.partition("Fails")[0].partition("Too weak")[0] for reason in reasons]

    by_the_worst = answers()
    monkeypatch.setattr(worst_loads, "FEW_LOADS", 1000)
    assert by_the_worst == answers()
    assert by_the_worst[0]["refits"] or by_the_worst[0]["options"]


def test_an_option_is_given_only_once_every_load_case_has_passed():
    case = engine.read_case(without_anchor(plate_with(60)))
    *steps, selection = engine.select_in_steps(case, {}, CATALOGUE)
    early = [step.option for step in steps if step.option]
    assert sorted(early, key=lambda option: option.drilled_volume) == selection.options != []
    assert all(option.result.verdict == "pass" and len(option.result.loads) == 60 for option in early)
    done = [step.products_done for step in steps]
    assert done == sorted(done)
    assert done[-1] == steps[-1].product_count


def test_an_example_of_a_failure_is_quoted_under_all_load_cases():
    values = without_anchor(plate_with(60)) | {"size": "M12", "depth": 90, "steel": "8.8"}
    reasons = [each for each in engine.select_values(values, CATALOGUE).excluded if "For example" in each.reason]
    assert reasons
    for each in reasons:
        result = engine.check(engine.read_case(values | {"product": each.sheet.slug}), CATALOGUE)
        assert f"is at {engine.ratio(result.peak_utilisation)} of its limit" in each.reason


def test_one_refusing_load_case_among_many_refuses_the_search():
    values = without_anchor(plate_with(60)) | {"positions": [[0, 0]]}
    values["loads"] = [load | {"T": 0} for load in values["loads"]] + [{"name": "Twist", "T": 0.01}]
    selection = engine.select_values(values, CATALOGUE)
    assert not selection.options
    assert "One anchor cannot resist torsion" in selection.problems[0].message


def test_few_failures_are_checked_in_full_and_the_first_option_comes_early(loads_worked):
    case = engine.read_case(without_anchor(plate_with(400)))
    *steps, (_, selection) = ((len(loads_worked), step) for step in engine.select_in_steps(case, {}, CATALOGUE))
    first = next(worked for worked, step in steps if step.option)
    assert first < 3 * 400
    assert len(loads_worked) < 2 * 400 * len(selection.options)

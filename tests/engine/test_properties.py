"""What must hold for every product in the catalogue, over seeded cases."""

import json
import random
from functools import cache

import pytest

from calculator.engine.core import checking
from calculator.engine.core.fields import FIELDS
from calculator.engine.families import FAMILIES
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check, report, sheet

pytestmark = [pytest.mark.parametrize("slug", read_catalogue().sheets), pytest.mark.slow]
CASES = 60
RISING = {
    "concrete_strength": (20, 22, 25, 28, 32, 36, 40, 45, 50, 65, 100),
    "member_thickness": (100, 150, 200, 250, 300, 400, 600, 900, 1500, 5000),
    "spacing": (40, 60, 85, 120, 170, 250, 350, 500, 800, 1300, 3000),
}
DISTINCT = {
    "finish": ("zinc", "galvanised"),
    "fixture_thickness": (0, 12),
    "concrete_strength": (20, 32, 40, 65),
    "cracked": (False, True),
    "hole": ("dry", "wet", "flooded"),
    "max_temperature": (20, 35, 50, 70, 80),
    "sustained": (False, True),
    "tension": (0, 3),
    "shear": (0, 3),
}
"""Inputs of which any two values must differ in effect."""
LEVELLING_OFF = {
    "member_thickness": (10, 5000),
    "anchors": (1, 2, 5),
    "spacing": (10, 3000),
    "edge": (10, 3000),
    "side_edge": (10, 3000),
    "shear_angle": (0, 45, 90, 180),
}
"""Inputs whose effect ends past some distance, or that act as a limit: some value must make a difference."""


def draw(product, chance):
    family = FAMILIES[product.family]
    size = chance.choice(list(product.sizes.values()))
    depth = chance.choice(list(family.depths(product, size)))

    def distance():
        return round(size.diameter * 2 ** chance.uniform(1, 6))

    needed = {
        "product": product.slug,
        "size": size.name,
        "steel": chance.choice(family.steels(product, size)),
        "depth": depth,
        "concrete_strength": chance.choice(RISING["concrete_strength"]),
        "cracked": chance.choice(product.concrete_states) == "cracked",
        "member_thickness": depth + distance(),
    }
    optional = [
        {"hole": chance.choice(product.holes)},
        {"max_temperature": chance.choice(product.temperatures)},
        {"sustained": True},
        {"anchors": chance.choice([2, 2, 3, 4, 7, 25]), "spacing": distance()},
        {"edge": distance()},
        {"edge": distance(), "side_edge": distance()},
        {"tension": chance.uniform(0, size.diameter)},
        {"shear": chance.uniform(0, size.diameter), "shear_angle": chance.choice([0, 30, 65, 90, 120, 180])},
    ]
    return needed | {name: value for group in optional if chance.random() < 0.5 for name, value in group.items()}


@cache
def accepted_cases(slug):
    chance, cases = random.Random(slug), []
    for _ in range(100 * CASES):
        case = draw(sheet(slug), chance)
        if not check(**case).problems:
            cases.append(case)
        if len(cases) == CASES:
            return cases
    pytest.fail(f"Only {len(cases)} of the cases drawn for {slug} are accepted.")


def closest_spacing(case):
    return next(a for a in RISING["spacing"] if not check(**case | {"anchors": 2, "spacing": a}).problems)


def outcome(result):
    """With each formula's value, as an input may bear on a mode that does not govern and has no key of its own."""
    whole = checking.report(result)
    worked = [line["value"] for part in whole["working"] for line in part["lines"] if line["kind"] == "formula"]
    return [worked, *(whole[key] for key in ("verdict", "capacities", "specification"))]


def note(result, name):
    return next(row["note"] for row in checking.report(result)["inputs"] if row["name"] == name)


@pytest.mark.parametrize("name", RISING)
def test_stronger_concrete_a_thicker_member_or_a_wider_spacing_never_lowers_a_capacity(slug, name):
    for case in accepted_cases(slug):
        before = None
        for value in RISING[name]:
            after = checking.summary(check(**case | {name: value}))["capacities"]
            if before:
                assert after, (case, value)
                lowered = [mode for mode, was in before.items() if was and after[mode] < was * (1 - 1e-9)]
                assert not lowered, (case, value)
            before = after


@pytest.mark.parametrize("load", ["tension", "shear"])
def test_more_load_never_turns_a_fail_into_a_pass(slug, load):
    for case in accepted_cases(slug):
        passes = [check(**case | {load: value}).verdict == "pass" for value in (0, 1, 3, 10, 30, 100, 300, 3000)]
        assert passes == sorted(passes, reverse=True), case
        assert not passes[-1], case


def test_every_result_is_finite_even_at_the_bounds_of_the_fields(slug):
    chance = random.Random(slug)
    extremes = {
        name: (field.bounds[0], field.bounds[0] + 1e-300, field.bounds[1])
        for name, field in FIELDS.items()
        if field.bounds
    }
    for case in accepted_cases(slug)[:15]:
        changes = [{name: value} for name, values in extremes.items() for value in values]
        for _ in range(10):
            changes.append({name: extremes[name][-1] for name in chance.sample(list(extremes), 3)})
        for change in changes:
            result = check(**case | change)
            summary = json.loads(json.dumps(checking.report(result), allow_nan=False))
            if summary["verdict"] == "refused":
                assert summary["problems"], (case, change)
            else:
                assert all(value is None or value > 0 for value in summary["capacities"].values()), (case, change)


def test_rounding_noise_on_a_limit_raises_nothing(slug):
    for case in accepted_cases(slug)[:20]:
        limits = [line for part in report(**case)["working"] for line in part["lines"] if line["kind"] == "limit"]
        assert limits
        for line in limits:
            for name in (name for name, field in FIELDS.items() if field.label == line["title"]):
                for limit, noise in ((line["least"], -1e-12), (line["most"], 1e-12)):
                    if limit is not None:
                        noisy = report(**case | {name: limit + noise})
                        assert noisy["verdict"] in ("refused", check(**case | {name: limit}).verdict)


@pytest.mark.parametrize("name", DISTINCT)
def test_two_values_of_an_input_differ_in_effect_or_the_sheet_says_why_not(slug, name):
    for case in accepted_cases(slug)[:20]:
        results = [result for value in DISTINCT[name] if not (result := check(**case | {name: value})).problems]
        unexplained = [json.dumps(outcome(result)) for result in results if not note(result, name)]
        assert len(set(unexplained)) == len(unexplained), case


@pytest.mark.parametrize("name", LEVELLING_OFF)
def test_an_input_of_the_layout_bears_on_the_result_or_the_sheet_says_why_not(slug, name):
    for case in accepted_cases(slug)[:20]:
        # Loads are per anchor, so their number matters only where they are close enough to interact.
        close = {"spacing": closest_spacing(case)} if name == "anchors" else {}
        results = [check(**case | close | {name: value}) for value in LEVELLING_OFF[name]]
        if all(not result.problems and outcome(result) == outcome(results[0]) for result in results):
            assert note(results[-1], name), case


def test_each_steel_and_the_depth_bear_on_the_result(slug):
    product = sheet(slug)
    family = FAMILIES[product.family]
    for case in accepted_cases(slug)[:20]:
        size = product.sizes[case["size"]]
        depths = family.depths(product, size)
        for name, values in (("steel", family.steels(product, size)), ("depth", {depths[0], depths[-1]})):
            results = [check(**case | {name: value}) for value in values]
            outcomes = [json.dumps(outcome(result)) for result in results if not result.problems]
            assert len(set(outcomes)) == len(outcomes), (case, name)

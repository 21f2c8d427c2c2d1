import math
import random

import pytest

from calculator.engine.core.display import exact, figures, kilonewtons, ratio


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0, "0.00"),
        (0.07, "0.07"),
        (0.1 + 0.2, "0.30"),
        (0.501, "0.51"),
        (0.999, "1.00"),
        (1, "1.00"),
        (1.004, "1.01"),
        (math.nextafter(1, 2), "1.01"),
        (1.2, "1.20"),
        (math.nextafter(1.2, 2), "1.21"),
        (1234.5, "1234.50"),
    ],
)
def test_a_utilisation_is_rounded_up(value, shown):
    assert ratio(value) == shown


@pytest.mark.parametrize("limit", [1, 1.2])
def test_a_shown_utilisation_is_on_the_same_side_of_its_limit_as_the_true_one(limit):
    chance = random.Random(1)
    for _ in range(2000):
        value = limit + chance.choice([-1, 1]) * 10 ** chance.uniform(-16, -1)
        assert (float(ratio(value)) > limit) == (value > limit)


@pytest.mark.parametrize(("value", "shown"), [(125.0, "125"), (187.5, "187.5"), (-0.0, "0"), (44.99999, "44.99999")])
def test_an_input_loses_no_digit(value, shown):
    assert exact(value) == shown


@pytest.mark.parametrize(
    ("value", "shown"), [(0, "0"), (0.123456, "0.1235"), (58.0, "58"), (100, "100"), (-12.345678, "-12.35")]
)
def test_a_worked_value_has_four_figures(value, shown):
    assert figures(value) == shown


def test_a_small_force_has_a_second_decimal():
    assert [kilonewtons(value) for value in (4.3, 53.94)] == ["4.30", "53.9"]

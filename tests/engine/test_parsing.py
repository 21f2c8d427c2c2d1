import json
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculator.engine.core.fields import FIELDS
from calculator.engine.core.parsing import UnreadableError, read_number
from calculator.engine.families.common.case import RowCase

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
PIECES = [*"0123456789.,-+ e'?\x00\ufffd", "000", "kN", "mm", "m", "M", "nan", "yes", "dry", "cracked", "5.8"]
SCALARS = (
    st.none()
    | st.booleans()
    | st.integers(-(10**400), 10**400)
    | st.floats()
    | st.text(st.characters(), max_size=8)
    | st.lists(st.sampled_from(PIECES), max_size=5).map("".join)
)
VALUES = SCALARS | st.lists(SCALARS, max_size=2) | st.dictionaries(st.sampled_from(PIECES), SCALARS, max_size=1)


def stored_and_read_again(case):
    return RowCase.from_json(json.loads(json.dumps(case.as_json(), allow_nan=False, ensure_ascii=False).encode()))


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("tension", "12,5", 12.5),
        ("tension", "0,125", 0.125),
        ("tension", ".5", 0.5),
        ("tension", " 12 kN ", 12),
        ("tension", "12500 N", 12.5),
        ("tension", "0.1000000E+02", 10),
        ("edge", "1,200", 1200),
        ("edge", "1\u00a0200", 1200),
        ("edge", "1’200.5", 1200.5),
        ("edge", "1.200,5", 1200.5),
        ("depth", "0.11 m", 110),
        ("depth", "12.5cm", 125),
        ("concrete_strength", "32 N/mm²", 32),
        ("max_temperature", "−10 °C", -10),
        ("shear_angle", "45°", 45),
        ("anchors", "4.0", 4),
        ("size", " m20 ", "M20"),
        ("size", 16.0, "16"),
        ("size", "Ø16", "16"),
        ("steel", 5.8, "5.8"),
        ("steel", "Gr 8,8", "8.8"),
        ("steel", "A4/316 SS", "316"),
        ("steel", "D500N", "500"),
        ("finish", "HDG", "galvanised"),
        ("cracked", "Y", True),
        ("cracked", "Non-cracked", False),
        ("sustained", 0, False),
        ("mark", 12.0, "12"),
    ],
)
def test_a_value_is_read_as_people_write_it(field, typed, value):
    case = RowCase.from_json({field: typed})
    assert (getattr(case, field), case.problems) == (value, ())


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("tension", math.nan, "finite"),
        ("tension", math.inf, "finite"),
        ("tension", -math.inf, "finite"),
        ("tension", "1e999", "finite"),
        ("tension", "nan", "must be a number"),
        ("tension", "inf", "must be a number"),
        ("tension", "#REF!", "must be a number"),
        ("tension", True, "must be a number"),
        ("tension", [10], "must be a number"),
        ("tension", "-5", "cannot be negative"),
        ("tension", "5 kNm", "number in kN"),
        ("tension", "1,2,3", "must be a number"),
        ("depth", "125 kN", "number in mm"),
        ("depth", "10²", "number in mm"),
        ("edge", "100-150", "not the range"),
        ("edge", 100_001, "above the limit of 100000 mm"),
        ("max_temperature", "100 °F", "number in °C"),
        ("anchors", 2.5, "whole number"),
        ("anchors", 0, "below the limit of 1"),
        ("size", "HD16", "N16"),
        ("cracked", "?", "yes or no"),
        ("cracked", "uncracked?", "yes or no"),
        ("hole", "dry?", "one of dry, wet, flooded"),
        ("hole", ["dry"], "text"),
        ("steel", "5.8\x00", "control character"),
        pytest.param("edge", " " * 5000 + "near", "must be a number", id="padded"),
        pytest.param("mark", "x" * 2001, "2,000 characters", id="long"),
    ],
)
def test_a_bad_value_is_named_with_its_cause_and_is_still_bad_once_stored(field, typed, cause):
    case = RowCase.from_json({field: typed})
    (problem,) = case.problems
    assert problem.field == field
    assert problem.message.startswith(FIELDS[field].label)
    assert cause in problem.message
    assert [problem.field for problem in stored_and_read_again(case).problems] == [field]


@pytest.mark.parametrize("empty", [None, "", " \t"])
def test_an_empty_value_is_left_out(empty):
    assert RowCase.from_json(dict.fromkeys(FIELDS, empty)) == RowCase()


def test_a_files_decimal_mark_and_column_unit_settle_a_bare_number():
    assert read_number("1,200", "kN", decimal=",") == 1.2
    assert read_number("1.200", "mm", decimal=",") == 1200
    assert read_number("0.125", "mm", bare_factor=1000) == 125
    assert read_number("125 mm", "mm", bare_factor=1000) == 125


def test_an_unknown_key_is_refused_with_the_nearest_field():
    (problem,) = RowCase.from_json({"tenison": 10}).problems
    assert problem.field == "tenison"
    assert "Did you mean “tension”?" in problem.message


def test_changing_a_bad_value_clears_its_problem_alone():
    case = RowCase.from_json({"depth": "deep", "edge": "near"}).changed(depth=125)
    assert case.as_json() == {"depth": 125, "edge": "near"}
    assert [problem.field for problem in case.problems] == ["edge"]


@seeded
@given(VALUES)
def test_every_parser_gives_a_value_of_its_kind_or_says_why_not(raw):
    kinds = {"number": float, "whole": int, "flag": bool, "choice": str, "text": str}
    for field in FIELDS.values():
        with suppress(UnreadableError):
            value = field.parse(raw)
            assert type(value) is kinds[field.kind]
            assert isinstance(value, str) or math.isfinite(value)


@seeded
@given(st.integers(0, 10**8), st.sampled_from(["{:.2f}", "{:,.2f}", "{:.8e}"]), st.booleans())
def test_a_written_number_reads_back_in_either_convention(hundredths, form, decimal_comma):
    text = form.format(hundredths / 100)
    if decimal_comma:
        text = text.translate(str.maketrans(",.", ".,"))
    assert read_number(text) == hundredths / 100


@seeded
@given(VALUES, st.text(max_size=5))
def test_storing_any_case_keeps_its_values_and_turns_no_bad_one_into_a_default(raw, stray_key):
    case = RowCase.from_json(dict.fromkeys([*FIELDS, stray_key], raw))
    again = stored_and_read_again(case)
    bad, still_bad = ({problem.field for problem in one.problems} for one in (case, again))
    # Whatever was typed as a mark or a product's name is stored as text, which they then accept.
    assert bad - still_bad <= {"mark", "product"}
    for name in FIELDS:
        if name in bad:
            assert name in still_bad or getattr(again, name) is not None
        else:
            assert getattr(again, name) == getattr(case, name)

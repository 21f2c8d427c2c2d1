import pytest

from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from tests.files.samples import problems_in


@pytest.mark.parametrize(
    ("case", "field"),
    [
        ('{"tension": 90, "tension": 1}', "tension"),
        ('{"loads": [{"name": "G", "N": 90, "N": 1}]}', "loads"),
        ('{"tension": NaN}', "tension"),
        ('{"tension": 1e999}', "tension"),
        ('{"tension": ' + "9" * 5000 + "}", "tension"),
        ('{"tension": ' + "[" * 200 + "]" * 200 + "}", "tension"),
        ('{"tensoin": 1}', "tensoin"),
        ('{"quantity": 0}', "quantity"),
        ('{"location": []}', "location"),
        ("7", "case"),
        ("null", "case"),
        ("[{}]", "case"),
    ],
    ids=lambda text: text[:24],
)
def test_a_bad_case_is_refused_alone(case, field):
    assert [list(found) for found in problems_in(f'[{case}, {{"tension": 1}}]'.encode(), "a.json")] == [[field], []]


def test_a_case_may_carry_an_entrys_details():
    (row,) = read_cases('{"mark": "Tāmaki", "location": "Roof", "quantity": 8}'.encode("utf-16"))
    assert (row.case().as_json(), row.details) == ({"mark": "Tāmaki"}, {"location": "Roof", "quantity": 8})


@pytest.mark.parametrize(
    ("text", "message"),
    [('{\n"mark": 1,}', "line 2"), ("7", "must be an object"), ("[]", "no cases"), ("[" * 100_000, "too deeply")],
    ids=range(4),
)
def test_json_that_cannot_be_read(text, message):
    with pytest.raises(UnreadableFileError, match=message):
        read_cases(text.encode(), "a.json")


@pytest.mark.parametrize("first_line", [b"```json", b"// exported"])
def test_json_under_a_line_that_is_not_json_is_refused_as_json(first_line):
    with pytest.raises(UnreadableFileError, match=r"not valid JSON.*line 1"):
        read_cases(first_line + b'\n[{"mark": "A1"}]')

"""A report may gain keys, and must otherwise stay as it was kept."""

import pytest

import anchorsite
from tests.keep_reports import kept


def assert_holds(now, before, path="report"):
    if isinstance(before, dict):
        assert before.keys() <= now.keys(), path
        for key, value in before.items():
            assert_holds(now[key], value, f"{path}.{key}")
    elif isinstance(before, list):
        assert len(now) == len(before), path
        for index, value in enumerate(before):
            assert_holds(now[index], value, f"{path}[{index}]")
    elif isinstance(before, float):
        # Another machine's arithmetic may differ in the last digits.
        assert now == pytest.approx(before, rel=1e-6, abs=1e-6), path
    else:
        assert now == before, path


@pytest.mark.parametrize("line", kept("present"), ids=lambda line: line["case"].get("product"))
def test_a_report_is_as_it_was_kept(line):
    assert_holds(anchorsite.check(line["case"], working=True), line["report"])

"""The expected results in tests/data/cases, which come from a separate implementation of the methods."""

import json
from pathlib import Path

DATA = Path(__file__).parent / "data"


def expected_cases(name):
    """Each line of a product's file, as ``{"case", "expected"}``."""
    return [json.loads(line) for line in (DATA / "cases" / f"{name}.jsonl").read_text("utf-8").splitlines()]

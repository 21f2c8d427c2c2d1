"""The shipped catalogue with the two made-up products, as a firm that had entered them would have it."""

import json
from functools import cache

from calculator import engine
from catalogue.assessed import assessed_sheet
from catalogue.fixture_files import read_catalogue
from tests.expected import DATA


def example_data(slug):
    return json.loads((DATA / "files" / "products" / f"{slug}.json").read_text("utf-8"))


@cache
def catalogue():
    sheets = [assessed_sheet(example_data(slug)) for slug in ("example-epoxy", "example-hybrid-bar")]
    return read_catalogue().with_sheets(sheets)


def check(**values):
    return engine.check(engine.read_case(values), catalogue())


def report(**values):
    return engine.report(check(**values))

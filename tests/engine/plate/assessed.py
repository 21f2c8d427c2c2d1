"""Plates with a firm's product. The example products' values are made up."""

import json

from calculator.engine.core import checking
from catalogue.assessed import assessed_sheet
from catalogue.fixture_files import read_catalogue
from tests.engine.plate.plates import PLATE
from tests.expected import DATA

C6_PLUS = "epcon-c6-plus-seismic"
EPOXY, BAR = (
    json.loads((DATA / "files" / "products" / f"example-{name}.json").read_text("utf-8"))
    for name in ("epoxy", "hybrid-bar")
)
CATALOGUE = read_catalogue().with_sheets([assessed_sheet(EPOXY, version=3), assessed_sheet(BAR)])
FIRMS_PLATE = PLATE | {"product": "example-epoxy", "steel": "8.8", "cracked": True}


def with_epoxy(**changes):
    """A catalogue whose example epoxy has other values."""
    return CATALOGUE.with_sheets([assessed_sheet(EPOXY | changes)])


def check(catalogue=CATALOGUE, /, **changes):
    return checking.check(checking.read_case(FIRMS_PLATE | changes), catalogue)


def report(catalogue=CATALOGUE, /, **changes):
    return checking.report(check(catalogue, **changes))


def used(catalogue=CATALOGUE, /, **changes):
    """The utilisations under the only load."""
    result = check(catalogue, **changes)
    assert result.problems == []
    (checked,) = result.loads
    return checked.utilisation

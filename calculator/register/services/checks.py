"""Checks a case's JSON. Nothing is stored."""

from collections.abc import Mapping
from importlib.metadata import version

from calculator.engine import Result, check, read_case
from catalogue.sheet import Catalogue

PROGRAM_VERSION = version("anchorsite")


def check_values(values: Mapping[str, object], catalogue: Catalogue) -> Result:
    return check(read_case(values), catalogue)

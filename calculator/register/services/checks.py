"""Checks a case against the site's catalogue. Nothing is stored."""

from collections.abc import Mapping
from importlib.metadata import version

from calculator.engine.core import checking
from calculator.engine.core.checking import AnyCase, AnyResult
from catalogue.store import load_catalogue

PROGRAM_VERSION = version("anchorsite")


def check_case(case: AnyCase) -> AnyResult:
    return checking.check(case, load_catalogue())


def check_values(values: Mapping[str, object]) -> AnyResult:
    return check_case(checking.read_case(values))

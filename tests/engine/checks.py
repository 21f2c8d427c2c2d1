"""Checks cases against the fixture files, with no database."""

from calculator.engine.core import checking
from catalogue.fixture_files import read_catalogue


def sheet(slug):
    return read_catalogue().sheets[slug]


def check(**values):
    return checking.check(checking.read_case(values), read_catalogue())


def report(**values):
    return checking.report(check(**values))

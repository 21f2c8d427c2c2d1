"""Two options for CI, as a pytest plugin: ``-p tests.ci_options``."""

import pytest

_DATABASE_FIXTURES = {"db", "transactional_db", "django_db_setup", "live_server"}


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail the run if any test is skipped.")
    parser.addoption("--database-tests", action="store_true", help="Only tests that use the database and no browser.")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--database-tests"):
        config.hook.pytest_deselected(items=[item for item in items if not _is_database_test(item)])
        items[:] = filter(_is_database_test, items)


def _is_database_test(item):
    fixtures = set(getattr(item, "fixturenames", ()))
    return "browser" not in fixtures and bool(item.get_closest_marker("django_db") or fixtures & _DATABASE_FIXTURES)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter.stats.get("skipped"):
        reporter.write_line("\nA test was skipped, and --no-skips allows none.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED

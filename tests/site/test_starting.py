"""The start scripts and the versions that they install. .ci/run also starts one with the real uv."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from anchorsite import environment

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PINS = [line for line in (ROOT / "constraints.txt").read_text("utf-8").splitlines() if not line.startswith("#")]
COMPUTERS = {
    "Windows": {"sys_platform": "win32", "platform_machine": "AMD64"},
    "Windows for ARM": {"sys_platform": "win32", "platform_machine": "ARM64"},
    "Apple silicon": {"sys_platform": "darwin", "platform_machine": "arm64"},
    "Intel Mac": {"sys_platform": "darwin", "platform_machine": "x86_64"},
    "Linux": {"sys_platform": "linux", "platform_machine": "x86_64"},
}


def applying(lines, computer, extras=()):
    places = [COMPUTERS[computer] | {"extra": extra} for extra in ("", *extras)]
    return [each for each in map(Requirement, lines) if not each.marker or any(map(each.marker.evaluate, places))]


def pinned(computer):
    return {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in applying(PINS, computer)}


def needed(computer):
    """The requirements of the project, and of the installed libraries that those lead to."""
    found = {}
    waiting = applying(PROJECT["project"]["dependencies"], computer)
    while waiting:
        requirement = waiting.pop()
        if str(requirement) not in found:
            found[str(requirement)] = requirement
            with suppress(PackageNotFoundError):
                waiting += applying(distribution(requirement.name).requires or (), computer, requirement.extras)
    return list(found.values())


@pytest.mark.parametrize("computer", COMPUTERS)
def test_every_dependency_is_pinned_within_its_bounds(computer):
    pins = pinned(computer)
    for requirement in applying(PROJECT["project"]["dependencies"], computer):
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier, requirement
    assert {canonicalize_name(each.name) for each in needed(computer)} - pins.keys() == set()
    assert ("psycopg-binary" in pins) == (computer != "Windows for ARM")
    assert ("tzdata" in pins) == computer.startswith("Windows")


def test_the_pins_hold_no_address_and_no_development_tool():
    assert [pin for pin in PINS if not re.fullmatch(r"[\w-]+==[\w.]+( ; [^:/@]+)?", pin)] == []
    tools = {canonicalize_name(Requirement(line).name) for line in PROJECT["dependency-groups"]["dev"]}
    assert tools & pinned("Windows").keys() == set()


def test_postgresql_without_its_client_library_is_a_message(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    monkeypatch.delenv("DATABASE_URL", raising=False)
    assert environment.database(tmp_path)["ENGINE"].endswith("sqlite3")
    monkeypatch.setenv("DATABASE_URL", "postgres://user@localhost/name")
    with pytest.raises(ImproperlyConfigured, match="client library, libpq"):
        environment.database(tmp_path)


def test_the_scripts_have_the_line_ends_and_mode_that_their_systems_need():
    batch, shell = (ROOT / "start-windows.bat").read_bytes(), ROOT / "start-macos.command"
    assert (batch.isascii(), batch.count(b"\n")) == (True, batch.count(b"\r\n"))
    assert (b"\r" in shell.read_bytes(), os.access(shell, os.X_OK)) == (False, True)


# Each stand-in notes how it was called. The installer's makes uv's, which makes Python's.
NOTE = '#!/bin/sh\necho "${0##*/} $*" >> "$HOME/calls"\n'
CURL = NOTE + """echo 'mkdir -p "$UV_UNMANAGED_INSTALL"; cp "$HOME/new-uv" "$UV_UNMANAGED_INSTALL/uv"'"""
UV = (
    NOTE
    + 'for last; do :; done\n[ "$1" != venv ] || { mkdir -p "$last/bin"; cp "$HOME/new-python" "$last/bin/python"; }'
)


@pytest.fixture
def new_computer(tmp_path):
    """Runs the script with no uv, no Python and no real curl on the PATH. Gives the run, and what it called."""
    home, tools, folder = tmp_path / "Tūī Smith", tmp_path / "bin", tmp_path / "anchorsite (1)"
    for each in (home, tools, folder):
        each.mkdir()
    for name in ("sh", "cp", "dirname", "mkdir"):
        (tools / name).symlink_to(shutil.which(name))
    for name in ("start-macos.command", "constraints.txt"):
        shutil.copy(ROOT / name, folder)

    def start(*arguments, curl=CURL):
        for file, script in {tools / "curl": curl, home / "new-uv": UV, home / "new-python": NOTE}.items():
            file.write_text(script)
            file.chmod(0o755)
        (home / "calls").write_text("")
        command = [folder / "start-macos.command", *arguments]
        run = subprocess.run(command, env={"HOME": home, "PATH": tools}, cwd=home, capture_output=True, text=True)
        return run, (home / "calls").read_text("utf-8").splitlines()

    return start


def test_the_first_start_gets_uv_and_serves_and_the_second_gets_nothing(new_computer):
    run, (download, environment_made, installed, started) = new_computer()
    assert (run.returncode, run.stdout) == (0, "")
    assert download == "curl -LsSf https://astral.sh/uv/install.sh"
    assert environment_made.startswith("uv venv")
    assert installed.endswith("--constraints constraints.txt --editable .")
    assert started == "python -P -m anchorsite serve"
    _, calls = new_computer("backup", "site.zip")
    assert calls[1:] == [installed, "python -P -m anchorsite backup site.zip"]


def test_a_download_that_fails_is_not_run_and_says_so(new_computer):
    run, calls = new_computer(curl=f"{CURL}\nexit 18")
    assert (run.returncode, len(calls), "uv could not be installed" in run.stderr) == (2, 1, True)

"""Printing on a computer where WeasyPrint cannot load its libraries."""

import os
import sys
from contextlib import contextmanager

import pytest

from calculator.printing import browser, pool

NO_PANGO = "cannot load library 'libgobject-2.0-0': error 0x7e"


def break_weasyprint(folder):
    """Gives a folder to put first on Python's path. WeasyPrint then fails as it does on Windows."""
    broken = folder / "broken"
    broken.mkdir(exist_ok=True)
    error = f"{NO_PANGO}.  Additionally, ctypes.util.find_library() did not manage to locate a library"
    (broken / "weasyprint.py").write_text(f"print('Follow the installation steps')\nraise OSError({error!r})")
    return broken


def path_with_broken_weasyprint(folder):
    """The same, as the PYTHONPATH of a command."""
    return os.pathsep.join(filter(None, [str(break_weasyprint(folder)), os.environ.get("PYTHONPATH")]))


def require_browser():
    if not browser.installed_browsers(sys.platform):
        pytest.skip("Chromium is not on the PATH.")


@contextmanager
def without_weasyprint(folder, chosen_browser=None):
    """The printing processes that start meanwhile take this process's path and environment."""
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(break_weasyprint(folder))
        patch.setattr(pool, "_pool", None)
        if chosen_browser:
            patch.setenv("ANCHORSITE_BROWSER", str(chosen_browser))
        else:
            require_browser()
        try:
            yield
        finally:
            if pool._pool:
                pool._pool.shutdown()

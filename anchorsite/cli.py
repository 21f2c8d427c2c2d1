"""The ``anchorsite`` command, which is ``manage.py`` under another name."""

import io
import os
import sqlite3
import sys
from importlib.metadata import version

HELP = """\
Anchorsite designs Ramset chemical anchors, with every number traced to its source.

Usage: anchorsite COMMAND [OPTIONS]

Design
  serve                   Run the site, by default at http://127.0.0.1:8000/
  calc FILE               Check each case of a .json, .csv or .xlsx file
  select FILE             List the anchors that pass for each case

Look after a site
  backup OUT              Write all of the site's data to one file
  restore FILE            Put a backup's data into this site
  worker                  Run background jobs without serving pages
  reset_password EMAIL    Print a link with which someone chooses a new password
  add_firm                Print a link that sets up a further firm

anchorsite COMMAND --help explains a command, and anchorsite --version prints the version.
Django's own commands work too: anchorsite help --commands lists them.
Data is kept in your user data folder, or in the folder that ANCHORSITE_HOME names.
"""

# Django's own commands that need the tables. Ours prepare the site themselves.
_NEED_TABLES = {"changepassword", "clearsessions", "dbshell", "dumpdata", "loaddata", "runserver", "shell"}


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["help"], ["--help"], ["-h"]):
        print(HELP, end="")
    elif arguments == ["version"] or "--version" in arguments:
        print(f"Anchorsite {version('anchorsite')}")
    else:
        for stream in (sys.stdout, sys.stderr):
            # A pipe on Windows takes a code page that has no φ or macron.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        # A worker stops at once and leaves its printers' semaphores to Python, which would warn as it clears them up.
        os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "anchorsite.settings")
        sys.exit(_run(arguments))


def _run(arguments: list[str]) -> int:
    """A fault of the machine or its settings is one line and status 2. A fault of ours keeps its traceback."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import DatabaseError, InterfaceError

    from calculator.printing import PrintingUnavailableError

    try:
        django.setup()
        if arguments[0] in _NEED_TABLES:
            from anchorsite.prepare import prepare_site

            prepare_site()
        execute_from_command_line(["anchorsite", *arguments])
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has had enough, as with `| head`. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (DatabaseError, InterfaceError, sqlite3.Error) as error:
        print(f"The database cannot be used: {error}", file=sys.stderr)
        return 2
    except (ImproperlyConfigured, PrintingUnavailableError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0

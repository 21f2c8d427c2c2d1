"""The site's own settings, on a throw-away data folder."""

import atexit
import os
import shutil
import tempfile

_home = tempfile.mkdtemp(prefix="anchorsite-tests-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("ANCHORSITE_")]:
    del os.environ[_name]
os.environ["ANCHORSITE_HOME"] = _home
# Playwright runs an event loop in the thread of the tests.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from anchorsite.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    # A file, as a site has: threads that share a database in memory lock each other out.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_home, "test.sqlite3")}  # noqa: F405

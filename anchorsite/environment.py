"""Reads the site's environment variables, which docs/deployment.md lists, and refuses a value that makes no sense."""

import os
import secrets
import zoneinfo
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

MAX_LOG_BYTES = 8 * 1024 * 1024
"""SQLite's write-ahead log is cut back to this. In ordinary use it starts afresh at 4 MB."""

_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")
_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def data_folder() -> Path:
    folder = Path(text("ANCHORSITE_HOME") or user_data_path("anchorsite", appauthor=False)).expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from None
    return folder


def secret_key(folder: Path) -> str:
    if given := text("ANCHORSITE_SECRET_KEY"):
        if len(given) < 50:
            raise ImproperlyConfigured("ANCHORSITE_SECRET_KEY must be at least 50 random characters.")
        return given
    file = folder / "secret-key"
    try:
        return _stored_key(file) or _make_key(file)
    except OSError as error:
        raise _unusable(folder, error) from None


def _stored_key(file: Path) -> str:
    return file.read_text("utf-8").strip() if file.exists() else ""


def _make_key(file: Path) -> str:
    """Processes that start together take turns, and the file appears whole or not at all."""
    from filelock import FileLock

    with FileLock(file.with_suffix(".lock")):
        if not _stored_key(file):
            draft = file.with_suffix(".new")
            with open(draft, "w", encoding="utf-8", opener=lambda path, flags: os.open(path, flags, 0o600)) as out:
                out.write(secrets.token_urlsafe(50))
            draft.replace(file)
        return _stored_key(file)


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"The data folder {folder} cannot be used: {error.strerror}. Set ANCHORSITE_HOME to one that you can write to."
    )


def sqlite_database(file: Path | str) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": file,
        "CONN_MAX_AGE": 600,
        "OPTIONS": {
            # FULL, so that an acknowledged save survives a power cut.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; "
            f"PRAGMA journal_size_limit={MAX_LOG_BYTES}",
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }


def database(folder: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    if not url:
        return sqlite_database(folder / "anchorsite.sqlite3")
    try:
        config: dict[str, Any] = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        config = {}
    if config.get("ENGINE") != "django.db.backends.postgresql":
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host:5432/name.")
    try:
        import psycopg  # noqa: F401
    except ImportError:
        raise ImproperlyConfigured(
            "DATABASE_URL needs PostgreSQL's client library, libpq, which was not found. Install it and put its "
            "folder on the PATH, or leave DATABASE_URL unset to use SQLite."
        ) from None
    # Without it, a lost database holds each request for minutes before the error page.
    config.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
    return config


def site_url() -> str:
    url = _url("ANCHORSITE_URL", ("http", "https"), "https://anchors.example.com")
    if url is None:
        return ""
    if url.path.strip("/"):
        raise ImproperlyConfigured("ANCHORSITE_URL cannot have a path. Give the site a host name of its own.")
    return f"{url.scheme}://{url.netloc.lower()}"


def mail_server() -> dict[str, Any]:
    url = _url("ANCHORSITE_MAIL_URL", tuple(_MAIL_PORTS), "smtp+tls://user:password@mail.example.com:587")
    if url is None:
        return {}
    if not site_url():
        raise ImproperlyConfigured("ANCHORSITE_MAIL_URL needs ANCHORSITE_URL too, for the links in the mail.")
    return {
        "scheme": url.scheme,
        "host": url.hostname,
        "port": url.port or _MAIL_PORTS[url.scheme],
        "user": unquote(url.username or ""),
        "password": unquote(url.password or ""),
    }


def _url(name: str, schemes: tuple[str, ...], example: str) -> SplitResult | None:
    if not text(name):
        return None
    try:
        url = urlsplit(text(name))
        if url.scheme in schemes and url.hostname and url.port != 0:
            return url
    except ValueError:
        pass
    # The value is not repeated, as it may hold a password.
    raise ImproperlyConfigured(f"{name} must look like {example}.")


def time_zone() -> str:
    name = text("ANCHORSITE_TIME_ZONE", "Australia/Sydney")
    try:
        zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ImproperlyConfigured(f"ANCHORSITE_TIME_ZONE must be like Pacific/Auckland, not {name!r}.") from None
    return name


def log_level() -> str:
    level = text("ANCHORSITE_LOG_LEVEL", "WARNING").upper()
    if level not in _LOG_LEVELS:
        raise ImproperlyConfigured(f"ANCHORSITE_LOG_LEVEL must be one of {', '.join(_LOG_LEVELS).lower()}.")
    return level


def count(name: str, default: int) -> int:
    value = text(name, str(default))
    if not (value.isdecimal() and len(value) <= 3 and int(value) > 0):
        raise ImproperlyConfigured(f"{name} must be a whole number from 1 to 999, not {value!r}.")
    return int(value)

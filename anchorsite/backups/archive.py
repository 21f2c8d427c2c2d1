"""The backup file: a zip of ``manifest.json`` and a SQLite database, whichever database the site runs on."""

import json
import os
import shutil
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import Any

FORMAT = "anchorsite-backup"
FORMAT_VERSION = 1

_MANIFEST = "manifest.json"
_DATABASE = "database.sqlite3"
_MAX_MANIFEST_BYTES = 1024 * 1024
_SQLITE_MAGIC = b"SQLite format 3\0"
# zipfile has no one error for a file that is cut short, corrupted, encrypted or packed in an unknown way.
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)


class BackupError(Exception):
    """Its message is for the user."""


def write_archive(out: Path, database: Path, details: dict[str, Any]) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    manifest = {"format": FORMAT, "format_version": FORMAT_VERSION, **details}
    handle, draft = tempfile.mkstemp(dir=out.parent, prefix=".anchorsite-", suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(_MANIFEST, json.dumps(manifest, indent=2))
                archive.write(database, _DATABASE)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, out)
    finally:
        Path(draft).unlink(missing_ok=True)


def read_manifest(file: Path) -> dict[str, Any]:
    if not file.is_file():
        raise BackupError(f"There is no file {file}.")
    with file.open("rb") as opened:
        try:
            with zipfile.ZipFile(opened) as archive, archive.open(_MANIFEST) as member:
                manifest = json.loads(member.read(_MAX_MANIFEST_BYTES))
        except _UNREADABLE:
            manifest = None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise BackupError(f"{file} is not an Anchorsite backup, or it is damaged.")
    if manifest.get("format_version") != FORMAT_VERSION:
        raise BackupError(f"{file} was made by a newer Anchorsite. Upgrade this one, then restore it.")
    return manifest


def unpack_database(file: Path, to: Path) -> None:
    """A firm's data has no fixed limit. It must be a database, of the size that it claims, that the disk can hold."""
    damaged = BackupError(f"{file} is damaged: its database cannot be read.")
    try:
        with zipfile.ZipFile(file) as archive:
            entry = archive.getinfo(_DATABASE)
            # Other methods unpack a whole block at once, however large it is.
            if entry.compress_type not in (zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED):
                raise damaged
            free = shutil.disk_usage(to.parent).free
            if 2 * entry.file_size > free:
                raise BackupError(
                    f"{file} unpacks to {entry.file_size / 1e6:,.0f} MB. Restoring it needs twice that, "
                    f"and the data folder's disk has {free / 1e6:,.0f} MB free."
                )
            with archive.open(entry) as member, to.open("wb") as out:
                header = member.read(100)
                if _size_by_header(header) != entry.file_size:
                    raise damaged
                out.write(header)
                shutil.copyfileobj(member, out)
    except _UNREADABLE as error:
        raise damaged from error


def _size_by_header(header: bytes) -> int | None:
    """Page size times page count: https://www.sqlite.org/fileformat.html, section 1.3."""
    if not header.startswith(_SQLITE_MAGIC):
        return None
    return int.from_bytes(header[16:18]) * int.from_bytes(header[28:32])

"""The limits on a file, and the error for one that cannot be read at all."""

from typing import IO

MAX_BYTES = 50 * 1024 * 1024
MAX_ROWS = 100_000
MAX_COLUMNS = 300
MAX_VALUES = 4_000_000
"""With the other limits it bounds the memory that a file can take."""


class UnreadableFileError(ValueError):
    """Its message is for the user, and names the cause."""


def past_limit(limit: int, things: str, place: str = "") -> UnreadableFileError:
    where = f" It is passed at {place}." if place else ""
    return UnreadableFileError(f"The file has more than the limit of {limit:,} {things}.{where}")


def check_size(size: int, state: str = "") -> None:
    if size > MAX_BYTES:
        raise UnreadableFileError(f"The file is larger than the limit of {MAX_BYTES >> 20} MB{state}.")


def read_limited(stream: IO[bytes]) -> bytes:
    content = stream.read(MAX_BYTES + 1)
    check_size(len(content))
    return content

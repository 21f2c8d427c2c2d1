"""The limits on a file, and the error for one that cannot be read at all."""

from typing import IO

MOST_BYTES = 50 * 1024 * 1024
MOST_ROWS = 100_000
MOST_COLUMNS = 300
MOST_VALUES = 4_000_000
"""With the other limits it bounds the memory that a file can take."""


class UnreadableFileError(ValueError):
    """Its message is for the user, and names the cause."""


def past_limit(limit: int, things: str) -> UnreadableFileError:
    return UnreadableFileError(f"The file has more than the limit of {limit:,} {things}.")


def check_size(size: int, state: str = "") -> None:
    if size > MOST_BYTES:
        raise UnreadableFileError(f"The file is larger than the limit of {MOST_BYTES >> 20} MB{state}.")


def read_limited(stream: IO[bytes]) -> bytes:
    content = stream.read(MOST_BYTES + 1)
    check_size(len(content))
    return content

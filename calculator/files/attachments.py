"""Reads a file that is to be attached to an entry. Its content decides what it is, and never its name."""

import io
import re
import warnings
from dataclasses import dataclass

from PIL import Image, ImageFile, ImageOps

from calculator.engine import quoted, storable
from calculator.files.limits import UnreadableFileError

MAX_ATTACHMENT_BYTES = 20 * 1024 * 1024
MAX_PAGES = 200
MAX_MEGAPIXELS = 64
MEDIA_TYPES = {"pdf": "application/pdf", "png": "image/png", "jpg": "image/jpeg"}

_MAX_NAME_LENGTH = 120
_PRINTED_SIZE = (2400, 2400)
"""Over 200 dots an inch on A4."""


@dataclass(frozen=True, slots=True)
class FileToAttach:
    name: str
    """It ends in the extension."""
    extension: str
    pages: int
    content: bytes


def read_attachment(name: str, content: bytes) -> FileToAttach:
    """Does with it all that a pack will, so that no pack fails on a file that was accepted."""
    name = "".join(filter(str.isprintable, re.split(r"[/\\]", storable(name))[-1]))
    try:
        extension = _extension_of(content)
        if extension == "pdf":
            pages = _count_pages(content)
        else:
            _open_picture(content)
            pages = 1
    except UnreadableFileError as error:
        raise UnreadableFileError(f"{quoted(name or 'The file')} {error}") from None
    stem = re.sub(r"\.(pdf|png|jpe?g)$", "", name, flags=re.IGNORECASE).strip()[:_MAX_NAME_LENGTH] or "Attachment"
    return FileToAttach(f"{stem}.{extension}", extension, pages, content)


def picture_to_print(content: bytes, extension: str, *, longest_side: int = _PRINTED_SIZE[0]) -> tuple[bytes, bool]:
    """Upright and no finer than a page needs, in the same format, and whether it is wider than it is tall."""
    picture = _open_picture(content)
    picture.thumbnail((longest_side, longest_side))
    picture.info.clear()
    printed = io.BytesIO()
    picture.save(printed, "PNG" if extension == "png" else "JPEG", quality=85)
    return printed.getvalue(), picture.width > picture.height


def _extension_of(content: bytes) -> str:
    if len(content) > MAX_ATTACHMENT_BYTES:
        raise UnreadableFileError(f"is larger than the limit of {MAX_ATTACHMENT_BYTES >> 20} MB.")
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return "png"
    if content.startswith(b"\xff\xd8\xff"):
        return "jpg"
    if b"%PDF-" in content[:1024]:
        return "pdf"
    raise UnreadableFileError("is not a PDF, PNG or JPEG file." if content else "is empty.")


def _open_picture(content: bytes) -> Image.Image:
    too_many_pixels = UnreadableFileError(f"is over the limit of {MAX_MEGAPIXELS} megapixels.")
    # Importing WeasyPrint turns this on for the whole process, and a file cut short would print half blank.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if picture.width * picture.height > MAX_MEGAPIXELS * 1_000_000:
                raise Image.DecompressionBombError
            picture.draft(None, _PRINTED_SIZE)
            upright = ImageOps.exif_transpose(picture)
            # Pillow clips 16-bit greys to white instead of scaling them.
            scaled = upright.point(lambda grey: grey / 256).convert("L") if upright.mode.startswith("I") else upright
            return scaled.convert("RGBA" if scaled.has_transparency_data else "RGB")
    except Image.DecompressionBombError:
        raise too_many_pixels from None
    # A damaged picture raises errors of every kind from inside Pillow.
    except Exception:
        raise UnreadableFileError("is a damaged picture.") from None


def _count_pages(content: bytes) -> int:
    # pypdf is slow to import, and most commands never need it.
    from pypdf.errors import FileNotDecryptedError

    from calculator.printing.binding import Binder, count_pages

    try:
        pages = count_pages(content)
        if 0 < pages <= MAX_PAGES:
            binder = Binder()
            binder.add_foreign(content, "")
            binder.bind(None, "")
    except FileNotDecryptedError:
        raise UnreadableFileError("has a password. Save a copy without one.") from None
    # A damaged PDF raises errors of every kind from inside pypdf.
    except Exception:
        raise UnreadableFileError("is a damaged PDF. Printing it to a new PDF may mend it.") from None
    if not 0 < pages <= MAX_PAGES:
        raise UnreadableFileError(f"has {pages:,} pages. An attachment has from 1 to {MAX_PAGES}.")
    return pages

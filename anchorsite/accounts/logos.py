"""Reads an uploaded logo. What is stored is a new PNG, so nothing but the pixels survives."""

import io
import warnings

from django.core.exceptions import ValidationError
from django.core.files import File
from PIL import Image, ImageFile, ImageOps

MAX_MEGABYTES = 5
MAX_MEGAPIXELS = 25
# Over 300 dots an inch at any size that a title block has room for, and small enough to repeat on every sheet.
_STORED_SIZE = (900, 450)


def read_logo(upload: File) -> bytes:
    if upload.size > MAX_MEGABYTES * 1024 * 1024:
        raise ValidationError(f"The logo is over the limit of {MAX_MEGABYTES} MB.")
    too_many_pixels = ValidationError(f"The logo is over the limit of {MAX_MEGAPIXELS} megapixels.")
    # Importing WeasyPrint turns this on for the whole process, and a file cut short would be stored half blank.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(upload, formats=["PNG", "JPEG", "WEBP"]) as image:
            if image.width * image.height > MAX_MEGAPIXELS * 1_000_000:
                raise too_many_pixels
            logo = _in_full_colour(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_many_pixels from None
    except (OSError, ValueError, SyntaxError):
        raise ValidationError("The logo must be a PNG, JPEG or WebP image. This file is not, or is damaged.") from None
    logo.thumbnail(_STORED_SIZE)
    logo.info.clear()
    stored = io.BytesIO()
    logo.save(stored, "PNG", optimize=True)
    return stored.getvalue()


def _in_full_colour(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        # Pillow clips 16-bit greys to white instead of scaling them.
        image = image.point(lambda grey: grey / 256).convert("L")
    return image.convert("RGBA" if image.has_transparency_data else "RGB")

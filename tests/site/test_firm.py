import io

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from anchorsite.accounts.logos import read_logo


def picture(kind, size=(60, 30), mode="RGB", colour="navy", **options):
    file = io.BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()


def save(client, logo=None, **fields):
    upload = {} if logo is None else {"logo": SimpleUploadedFile("logo.png", logo)}
    return client.post("/accounts/firm/", {"name": "Renamed", "address": "1 Example St\nPerth"} | upload | fields)


def stored(content):
    return Image.open(io.BytesIO(read_logo(SimpleUploadedFile("logo", content))))


def test_the_logo_is_stored_as_a_new_png_and_stays_until_removed(as_administrator, firm):
    save(as_administrator, picture("JPEG", (1800, 300)) + b"trailing text")
    save(as_administrator)
    logo = as_administrator.get("/accounts/firm/logo.png").content
    assert b"trailing text" not in logo
    image = Image.open(io.BytesIO(logo))
    assert (image.format, image.size) == ("PNG", (900, 150))
    save(as_administrator, remove_logo="on")
    firm.refresh_from_db()
    assert (firm.name, firm.address, firm.logo) == ("Renamed", "1 Example St\nPerth", None)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "must be a PNG, JPEG or WebP"),
        (lambda: picture("TIFF"), "must be a PNG, JPEG or WebP"),
        (lambda: picture("PNG")[:60], "is damaged"),
        (lambda: picture("PNG") + bytes(5 * 1024 * 1024), "limit of 5 MB"),
        (lambda: picture("PNG", (6000, 6000), "1", 0), "limit of 25 megapixels"),
    ],
)
def test_an_unusable_logo_is_refused_with_the_cause(as_administrator, firm, make, message):
    page = save(as_administrator, make()).text
    assert message in page
    assert "Renamed" in page
    firm.refresh_from_db()
    assert (firm.name, firm.logo) == ("Example Engineers", None)


def test_a_logo_keeps_its_look():
    assert stored(picture("PNG", mode="RGBA", colour=(1, 2, 3, 0))).getpixel((0, 0))[3] == 0
    assert stored(picture("PNG", mode="I;16", colour=0x8000)).getpixel((0, 0)) == (128, 128, 128)
    assert stored(picture("JPEG", mode="CMYK", colour=(0, 0, 0, 0))).getpixel((0, 0)) == (255, 255, 255)
    on_its_side = Image.Exif()
    on_its_side[0x0112] = 6
    assert stored(picture("JPEG", exif=on_its_side)).size == (30, 60)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.sampled_from(["PNG", "JPEG", "WEBP"]), st.floats(0, 1), st.binary(min_size=1, max_size=4))
def test_a_damaged_logo_gives_a_png_or_a_message(kind, where, damage):
    content = bytearray(picture(kind))
    at = int(where * len(content))
    content[at : at + len(damage)] = damage
    try:
        outcome = stored(bytes(content)).format
    except ValidationError as error:
        outcome = error.message
    assert outcome.startswith(("PNG", "The logo"))

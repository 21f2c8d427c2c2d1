"""What a product's JSON may hold, and what is questioned."""

import json

import pytest

from calculator.engine import find_product
from catalogue.assessed import assessed_sheet
from catalogue.assessed_format import digest_of, read_product
from catalogue.fixture_files import read_catalogue
from tests.firm_products import product_data

GONE = object()
BOND = "temperature_ranges/0/bond"


def changed(path, value):
    data = holder = product_data()
    *groups, key = (int(part) if part.isdigit() and len(part) == 1 else part for part in path.split("/"))
    for group in groups:
        holder = holder[group]
    if value is GONE:
        del holder[key]
    else:
        holder[key] = value
    return data


def paths(value, prefix=""):
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
        yield f"{prefix}{key}"
        if isinstance(inner, dict | list):
            yield from paths(inner, f"{prefix}{key}/")


@pytest.mark.parametrize("file", ["example-epoxy", "example-hybrid-bar"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_examples_are_read_as_they_are(file, encoding):
    reading = read_product(json.dumps(product_data(file)).encode(encoding))
    assert (reading.data, reading.problems, reading.doubts) == (product_data(file), (), ())
    assert digest_of(reading.data) == digest_of(dict(reversed(product_data(file).items())))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("colour", "red", "The product cannot have “colour”."),
        (f"{BOND}/M12/craked", 9, "Bond of M12 in range 1 cannot have “craked”."),
        ("maker", GONE, "Maker is required."),
        ("name", "Two\nlines", "Product name must be one line"),
        ("name", "x" * 81, "Product name is longer than the limit of 80"),
        ("slug", "Epoxy 600", "Short name must be small letters"),
        ("slug", "errata", "Short name cannot be “errata”"),
        ("slug", "reo502-xtrem", "Short name could be taken for the catalogue's ChemSet Reo 502 Xtrem"),
        ("name", "Maxima", "Product name could be taken for"),
        ("name", "Reo 502 Xtrem II", "Product name could be taken for"),
        ("assessment_date", "01/02/2024", "Date of the assessment must be a date like"),
        ("steels", ["10.9"], "Steels cannot have “10.9”"),
        ("steels", ["500"], "Steels cannot have “500”"),
        ("sizes/0/size", "M14", "Sizes cannot have “M14”"),
        ("sizes/1/size", "M8", "Size M8 is listed twice."),
        ("sizes/0/hole", "10", "Hole diameter of M8 must be a number, not “10”."),
        ("sizes/0/least_depth", 200, "Min. depth of M8 is above its max. depth"),
        (f"{BOND}/M12/cracked", 0, "Cracked bond of M12 in range 1 must be from 0.01 to 100, not 0."),
        (f"{BOND}/M12", GONE, "Non-cracked bond of M12 in range 1 is required."),
        ("temperature_ranges/1/short_term", 40, "Long-term temperature of range 2 is above"),
        ("temperature_ranges/0/short_term", 80, "Short-term temperature of range 2 must be above"),
        ("temperature_ranges/0/sustained", 1.1, "Sustained load factor of range 1 must be from 0.01 to 1,"),
        ("installation_factor/dry", 0.9, "Installation factor for a dry hole must be from 1 to 3"),
        ("installation_factor/flooded", GONE, "Flooded bond factor needs an installation factor"),
        ("flooded_bond_factor", 1.1, "Flooded bond factor must be from 0.01 to 1,"),
        ("strength_factors/20", GONE, "Concrete strength factor at 20 MPa must be 1"),
        ("seismic_shear/C1/4.6", {"M12": 9}, "C1 shear cannot have “4.6”"),
    ],
)
def test_a_problem_names_the_value_and_the_cause(path, value, message):
    reading = read_product(changed(path, value))
    assert reading.data is None
    assert reading.problems[0].message.startswith(message)


@pytest.mark.parametrize("value", [None, True, -1, float("nan"), float("inf"), 10**400, [[]], {"": {}}, "\x00"])
def test_no_wrong_value_anywhere_is_accepted_or_crashes(value):
    assert [path for path in paths(product_data()) if read_product(changed(path, value)).data] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"k8": 1, "k8": 2}', "has the key 'k8' twice"),
        ("[" * 50_000, "not JSON"),
        (b"\xff\xfe\xfa", "not JSON"),
        (" " * 100_001, "larger than the limit of 100 kB"),
        ("[]", "must be an object"),
    ],
    ids=["repeated", "deep", "binary", "large", "list"],
)
def test_text_that_is_no_product(text, cause):
    assert cause in read_product(text).problems[0].message


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (f"{BOND}/M16/cracked", 16, "Cracked bond of M16 in range 1 is 16 MPa, above the non-cracked bond of 15"),
        (f"{BOND}/M16/C2", 8, "C2 bond of M16 in range 1 is 8 MPa, above the C1 bond of 7.5"),
        (f"{BOND}/M16/non_cracked", 51, "Non-cracked bond of M16 in range 1 is 51 MPa. Usual values"),
        ("temperature_ranges/1/bond/M16/C2", 0.7, "C2 bond of M16 in range 2 is 0.7 MPa, but M12 has 2.4. Has a"),
        ("temperature_ranges/1/bond/M16/cracked", 9.5, "Cracked bond of M16 in range 2 is 9.5 MPa, above the 9 MPa"),
        ("seismic_shear/C1/8.8/M16", 70, "C1 shear of M16 in steel 8.8 is 70 kN, above the steel's static strength"),
        ("seismic_shear/C2/8.8/M16", 50, "C2 shear of M16 in steel 8.8 is 50 kN, above the C1 shear of 44"),
        ("seismic_shear/C2/8.8/M16", 4, "C2 shear of M16 in steel 8.8 is 4 kN, but M12 has 22."),
        ("sizes/3/hole", 14, "Hole diameter of M16 is 14 mm, which is no larger than the anchor."),
        ("sizes/3/least_edge", 5, "Min. edge distance of M16 is 5 mm. Usual values"),
        ("installation_factor/flooded", 2.1, "Installation factor for a flooded hole is 2.1. Assessments give"),
        ("strength_factors/50", 1.9, "Concrete strength factor at 50 MPa is 1.9, a larger gain"),
        ("sizes/0/least_depth", 50, "Pryout factor is 2, but a depth under 60 mm"),
    ],
)
def test_one_odd_value_raises_one_doubt(path, value, message):
    (doubt,) = read_product(changed(path, value)).doubts
    assert doubt.message.startswith(message)


@pytest.mark.parametrize("name", ["Epoxy 600", "Reo 502 PLUS C2", "C8 Xtrem for studs", "Reo", "EPCON C6 X", "A7+"])
def test_no_name_that_is_accepted_changes_what_a_shipped_name_finds(name):
    shipped = read_catalogue()
    data = read_product(product_data(name=name)).data
    catalogue = shipped.with_sheets([assessed_sheet(data)] if data else [])
    for sheet in shipped.sheets.values():
        size = next(iter(sheet.sizes))
        for known in (sheet.title, sheet.name, *sheet.aliases):
            if find_product(shipped, known, size) is sheet:
                assert find_product(catalogue, known, size) is sheet, known

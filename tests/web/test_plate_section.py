"""A plate with a section, through the wizard, select and its sheet."""

from urllib.parse import urlencode

import pytest

from calculator.engine import to_flat
from tests.engine.plate.sections import POST, thick
from tests.plate_pages import Tab
from tests.web.test_plate_sheet import pages


def wizard(client, project, case):
    query = {"project": project.pk, "kind": "plate", "step": "all", **to_flat(case)}
    return Tab(client, f"/design/new/?{urlencode(query)}")


def advice(client, case):
    sent = {"kind": "plate", "step": "6", **to_flat(case)}
    return client.post("/design/advice/", sent, headers={"HX-Request": "true"}).content.decode()


def test_the_wizard_shows_the_rigid_tensions_beside_those_with_prying(signed_in, project):
    text = wizard(signed_in, project, POST).text
    assert "Tension if rigid, kN" in text
    assert "Tension with prying, kN" in text


def test_the_advice_sizes_the_plate_and_its_weld(signed_in):
    html = advice(signed_in, POST | thick(6))
    for words in ("Least standard plate that passes", "Least standard fillet", "Prying stops at", "mm thick, from 6"):
        assert words in html


def test_select_lists_the_anchors_of_a_thicker_plate_that_it_offered(signed_in):
    free = {key: value for key, value in (POST | thick(6)).items() if key not in ("size", "depth")}
    tab = Tab(signed_in, f"/select/?{urlencode({'kind': 'plate', **to_flat(free)})}")
    assert "No anchor passes" in tab.text
    assert "The plate itself fails" in tab.text
    refit = tab.response.context["refits"][0]
    tab = Tab(signed_in, f"/select/?{urlencode({'kind': 'plate', **to_flat(free), 'refit': refit['apply']})}")
    assert "anchors pass, from 1 product" in tab.text


@pytest.mark.parametrize(("column", "is_rigid"), [(POST["column"], False), (None, True)])
def test_the_register_says_which_plates_were_taken_as_rigid(signed_in, project, column, is_rigid):
    wizard(signed_in, project, POST | {"column": column}).press("Save to the register")
    assert ("Plate taken as rigid" in Tab(signed_in, project.get_absolute_url()).text) == is_rigid


@pytest.mark.slow
def test_the_pdf_has_the_plate_s_working(db):
    first, *others = pages(POST)
    assert "checked as flexible, with prying" in first
    for title in ("Spring and prying", "Bearing under the plate", "Plate bending", "Hole bearing", "Weld, category GP"):
        assert title in " ".join(others)

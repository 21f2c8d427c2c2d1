import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import escape, strip_tags

from calculator.engine.families import FAMILIES
from calculator.engine.plate.wording import SAFEGUARDS as PLATE_SAFEGUARDS
from calculator.products.capacities import check_each_depth
from calculator.sheet.charts.capacity import capacity_chart
from catalogue.fixture_files import read_catalogue
from tests.records import add

pytestmark = pytest.mark.slow

CATALOGUE = read_catalogue()


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text.replace("</t", " </t"))).split())


@pytest.mark.parametrize(
    ("query", "slugs"),
    [
        ("seismic=on", {"reo502-sa", "epcon-c6-plus-seismic"}),
        ("seismic=on&country=AU", {"reo502-sa"}),
        ("seismic=on&flooded=on", {"epcon-c6-plus-seismic"}),
        ("kind=stud&cracked=on&temperature=72", {"reo502-xtrem", "reo502-sa"}),
        ("kind=stud&temperature=75.5", {"chemset-101"}),
        ("temperature=81", set()),
    ],
)
def test_filters(signed_in, query, slugs):
    assert {sheet.slug for sheet in signed_in.get(f"/catalogue/?{query}").context["sheets"]} == slugs


@pytest.mark.parametrize("typed", ["warm", "nan", "-50"])
def test_a_filter_that_cannot_be_read_says_so(signed_in, typed):
    response = signed_in.get("/catalogue/", {"temperature": typed, "seismic": "on"})
    assert "2 of 13 products. “Service temperature (°C)” is not applied" in words(response)
    assert f'value="{typed}"' in response.text


@pytest.mark.parametrize("sheet", CATALOGUE.sheets.values(), ids=CATALOGUE.sheets)
def test_a_product_page_is_whole(signed_in, sheet):
    page = signed_in.get(reverse("product", args=[sheet.slug])).text
    texts = [*sheet.approvals, *sheet.limits, *sheet.installation, sheet.cleaning, sheet.setting_note]
    texts += [part.number for part in sheet.parts] + [erratum.evidence for erratum in sheet.errata]
    assert [text for text in texts if escape(text) not in page] == []
    assert all(f'aria-labelledby="table-{key}"' in page for key in sheet.tables)
    flagged = {(erratum.table, cell) for erratum in sheet.errata for cell in erratum.cells}
    assert page.count('class="has-erratum"') == len(flagged)
    assert all(f'id="{target}"' in page for target in re.findall(r'href="#([^"]+)"', page))
    assert f"{reverse('design_new')}?product={sheet.slug}" in page
    assert 'class="plot"' in page
    assert "100 holes of" in page


def test_a_table_marks_the_cells_named_and_ignores_others(signed_in):
    cells = ["140|M16", "125|M16", "125|M99", "nonsense", "|", "<b>|x"]
    page = signed_in.get("/catalogue/reo502-xtrem/tables/concrete_tension/", {"cell": cells}).text
    assert re.findall(r"Value read: </span>([\d.]+)</mark>", page) == ["72.8", "81.6"]
    assert re.findall(r'<tr id="marked" class="marked">\s*<th.*?► </span>(\d+)', page) == ["125"]
    assert page.count('class="marked"') == 2


def test_a_corrected_cell_shows_both_values(signed_in):
    assert "printed 0.87 used 0.75" in words(signed_in.get("/catalogue/chemset-101/tables/strength_tension/"))


def test_every_table_link_on_a_sheet_marks_a_row(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case | {"edge": 150, "depth": 133, "shear_angle": 100})
    links = re.findall(r'href="(/catalogue/[^"]+)#marked"', signed_in.get(reverse("sheet", args=[entry.pk, 1])).text)
    assert len(links) > 8
    assert all('id="marked"' in signed_in.get(unescape(link)).text for link in links)


@pytest.mark.parametrize(
    "path", ["/catalogue/glue/", "/catalogue/maxima/tables/none/", "/catalogue/glue/tables/minima/"]
)
def test_what_is_not_in_the_catalogue_is_not_found(signed_in, path):
    assert signed_in.get(path).status_code == 404


def test_one_page_has_every_erratum_and_safeguard(signed_in):
    page = signed_in.get(reverse("errata")).text
    texts = [erratum.evidence for sheet in CATALOGUE.sheets.values() for erratum in sheet.errata]
    texts += [guard.why for family in FAMILIES.values() for guard in family.safeguards]
    assert [text for text in [*texts, *(guard.why for guard in PLATE_SAFEGUARDS)] if escape(text) not in page] == []


def test_the_chart_gives_the_printed_capacities(signed_in):
    """Reo 502 Xtrem M12 at 90 mm: 40.5 × 0.53 and 35.4 × 0.70 from Tables 2a and 2a-2, and 41.9 from Table 3a."""
    query = {"chart-size": "M12", "chart-cracked": "cracked", "chart-steel": "8.8"}
    page = words(signed_in.get("/catalogue/reo502-xtrem/", query))
    assert "90 21.5 24.8 41.9 21.5" in page
    assert "21.5 kN at 90 mm, where bond governs, and 41.9 kN at 240 mm, where steel tension governs" in page


@pytest.mark.parametrize("sheet", CATALOGUE.sheets.values(), ids=CATALOGUE.sheets)
def test_every_size_has_a_chart_of_its_own_modes(sheet):
    concrete = ["Bond", "Concrete cone"] if sheet.family in ("en", "seismic") else ["Concrete tension"]
    for size in sheet.sizes.values():
        steel = FAMILIES[sheet.family].steels(sheet, size)[0]
        chart = capacity_chart(check_each_depth(CATALOGUE, sheet, size, steel=steel))
        assert chart.headings == [*concrete, "Steel tension", "Design capacity"]
        assert chart.plot.svg().count("stroke-dasharray") >= 2 * len(concrete) - 1


def test_a_chart_that_the_data_does_not_cover_says_why(signed_in):
    assert "Table 3a has no Grade 5.8 in M30" in words(signed_in.get("/catalogue/reo502-xtrem/?chart-size=M30"))
    assert "Select a valid choice" in words(signed_in.get("/catalogue/reo502-xtrem/?chart-size=M7"))


@pytest.mark.parametrize(
    ("slug", "query", "answer"),
    [
        ("chemset-101", "", "100 holes of 18 × 125 mm, at about 14.6 ml each"),
        ("chemset-101", "", "C101C 4 "),
        ("maxima", "order-size=M20&order-depth=170&order-holes=7", "CHEM10 7 "),
        ("reo502-xtrem", "order-fixture_thickness=41", "at least 166 mm long plus nut and washer"),
        ("reo502-xtrem", "order-depth=20", "Effective depth 20 mm is below the minimum of 110 mm"),
        ("reo502-xtrem", "order-depth=nan", "Effective depth must be a number"),
        ("reo502-xtrem", "order-holes=0", "greater than or equal to 1"),
    ],
)
def test_what_to_order(signed_in, slug, query, answer):
    assert answer in words(signed_in.get(f"/catalogue/{slug}/?{query}"))

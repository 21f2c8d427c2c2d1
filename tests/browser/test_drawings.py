from django.urls import reverse

from tests.browser.steps import assert_accessible, downloaded_text
from tests.documents.drawings import anchors, read_dxf
from tests.records import add
from tests.situations import BARRIER


def test_from_an_entry_and_from_the_documents_tab(visit_as, designer, project):
    page = visit_as(designer, add(designer, project, BARRIER).get_absolute_url())
    page.locator("summary", has_text="For the drawings and the site").click()
    assert "Print on A3" in downloaded_text(page, "Drilling template on A3")
    assert_accessible(page)
    page = visit_as(designer, reverse("project_documents", args=[project.pk]))
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the DXF").click()
    assert anchors(read_dxf(download.value.path().read_bytes())) == sorted(map(tuple, BARRIER["positions"]))
    page.get_by_role("link", name="View the schedule").click()
    assert_accessible(page)

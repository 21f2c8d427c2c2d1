"""Designs and steps that the tests of substitution share."""

import re

from django.urls import reverse
from django.utils.html import strip_tags

from tests.site.pages import press

STUD = {
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 125,
    "concrete_strength": 32,
    "cracked": False,
    "member_thickness": 400,
    "tension": 5,
}
"""It holds 53.9 kN (Table 3a), up to 40 °C, and is tightened to 60 Nm."""
HEAVY = STUD | {"tension": 35}
HOT = STUD | {"product": "chemset-101"}
"""It holds up to 80 °C, where Reo 502 SA's first range ends at 43 °C."""
SUBSTITUTE = "reo502-sa"
EPOXY = "example-epoxy"


def words(page):
    return " ".join(strip_tags(page.text).split())


def listing(client, project, product=SUBSTITUTE, **query):
    return client.get(reverse("project_substitution", args=[project.pk]), {"product": product, **query})


def boxes(page):
    """Each mark that has a box, with the box's value and whether it is ticked."""
    found = re.findall(r'name="ticked" value="([^"]*)" aria-label="Tick ([^"]*)"([^>]*)>', page.text)
    return {mark: (value, "checked" in rest) for value, mark, rest in found}


def ticked(page):
    return {mark: is_ticked for mark, (_, is_ticked) in boxes(page).items()}


def send(client, page, label, **typed):
    return client.post(*press(page.text, page.request["PATH_INFO"], label, **typed), follow=True)


def review(client, page, **typed):
    return send(client, page, "Apply to the ticked entries…", **typed)


def confirm(client, page, **typed):
    return send(client, page, "Apply to the ticked entries", **typed)

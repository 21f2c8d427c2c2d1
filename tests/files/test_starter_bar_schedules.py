"""Starter bars through a schedule, the register, an export and the documents."""

import pytest
from django.urls import reverse

from calculator.errors import RefusedError
from calculator.register.services.projects import create_project
from tests.files.previews import send, upload

SCHEDULE = b"""Mark,Product,Size,Method,fbd (MPa),f'c,Member thickness,Number in row,Spacing
SB1,epcon-c8-xtrem-rebar,N16,Development length,3.2,32,1000,8,200
"""


def test_a_schedules_starter_bars_come_back_from_an_export_unchanged(signed_in, designer, project):
    send(upload(signed_in, project, SCHEDULE))
    revision = project.entries.get().current
    assert (revision.report["development_length"], revision.report["is_developed"]) == (464, True)
    assert "465" in signed_in.get(reverse("anchor_schedule", args=[project.pk])).text

    other = create_project(user=designer, name="Copy")
    send(upload(signed_in, other, signed_in.get(reverse("export_csv", args=[project.pk])).content))
    copied = other.entries.get().current
    assert "depth" not in copied.case
    assert (copied.report["fixing"], copied.report["unused"]) == (revision.report["fixing"], {})


def test_no_project_makes_its_bars_reinforcement_by_default(designer):
    with pytest.raises(RefusedError, match="cannot be development length"):
        create_project(user=designer, name="Bars", defaults={"method": "development"})

"""A made-up project to look around in."""

import tomllib
from pathlib import Path

from django.db import transaction

from anchorsite.accounts.models import User
from calculator.engine import read_case
from calculator.models import Project
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.projects import create_project


@transaction.atomic
def add_example_project(*, user: User) -> Project:
    example = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    project = create_project(user=user, **example["project"])
    rows = [EntryRow(read_case(entry.pop("case")), **entry) for entry in example["entries"]]
    save_entries(user=user, project=project, rows=rows)
    return project

"""No plate stored so far has a section, so each one's row in the register says that it was taken as rigid."""

from typing import Any

from django.db import migrations
from django.db.models import TextField, Value
from django.db.models.functions import Concat

RIGID = "\nPlate taken as rigid"


def mark_rigid_plates(apps: Any, schema_editor: Any) -> None:
    plates = apps.get_model("calculator", "Entry").objects.using(schema_editor.connection.alias).filter(kind="plate")
    unmarked = plates.exclude(verdict="refused").exclude(loads__endswith=RIGID)
    unmarked.update(loads=Concat("loads", Value(RIGID), output_field=TextField()))


class Migration(migrations.Migration):
    dependencies = [("calculator", "0007_draft_origin")]
    operations = [migrations.RunPython(mark_rigid_plates, migrations.RunPython.noop)]

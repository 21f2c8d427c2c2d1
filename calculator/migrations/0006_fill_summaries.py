"""Fills the new summary columns of each entry from its current revision, which is only read.

The rules are repeated here, so that a later change to the services cannot alter what this migration does. Only the
warnings are the engine's own: these reports were stored without any, and the register must not show them as clean.
"""

import unicodedata
from typing import Any

from django.db import migrations

from calculator.engine.core.case import Case
from calculator.engine.core.warnings import earthquake_warnings, spacing_warnings

BATCH_SIZE = 100
SEARCHED = ("mark", "location", "drawing_reference", "product_title", "anchor", "governing_label")
FINISHES = {"zinc": "Zinc plated", "galvanised": "Galvanised"}
CARBON_STEELS = ("4.6", "5.8", "8.8")
COMPONENTS = ("N", "Vx", "Vy", "Mx", "My", "T")


def has_no_load(report: dict[str, Any]) -> bool:
    if report["verdict"] != "pass" or report.get("developed"):
        return False
    if report["kind"] == "plate":
        return not any(load[component] for load in report["applied_loads"] for component in COMPONENTS)
    return not (report["fixing"]["tension"] or report["fixing"]["shear"])


def warning_labels(case: dict[str, Any], report: dict[str, Any]) -> str:
    if report["verdict"] == "refused":
        return ""
    warnings = []
    is_plate = report["kind"] == "plate"
    if is_plate or not any(limit.startswith("Seismic:") for limit in report["limits"]):
        load_names = [load["name"] for load in report.get("applied_loads", ())]
        warnings += earthquake_warnings(mark=case["mark"], load_names=load_names)
    if not is_plate:
        warnings += spacing_warnings(Case(anchors=case.get("anchors"), spacing=case.get("spacing")))
    return "\n".join(warning.label for warning in warnings)


def finish_and_part_numbers(case: dict[str, Any], report: dict[str, Any]) -> str:
    fixing, parts = report["fixing"], report["parts"]
    if not parts:
        return FINISHES.get(str(case.get("finish")), "")
    finish = FINISHES.get(fixing["finish"]) if fixing["steel"] in CARBON_STEELS else ""
    return " · ".join(filter(None, [finish, parts["stud"], *parts["capsules"]]))


def fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).casefold()


def fill_summaries(apps: Any, schema_editor: Any) -> None:
    entries = apps.get_model("calculator", "Entry").objects.using(schema_editor.connection.alias)
    entry_ids = list(entries.exclude(current=None).values_list("pk", flat=True))
    for start in range(0, len(entry_ids), BATCH_SIZE):
        batch = entries.filter(pk__in=entry_ids[start : start + BATCH_SIZE])
        for entry_id, case, report, *texts in batch.values_list("pk", "current__case", "current__result", *SEARCHED):
            parts = finish_and_part_numbers(case, report)
            entries.filter(pk=entry_id).update(
                no_load=has_no_load(report),
                warning_labels=warning_labels(case, report),
                parts=parts,
                search_text=fold("\n".join([*texts, parts])),
            )


class Migration(migrations.Migration):
    dependencies = [("calculator", "0005_summaries_and_history")]

    operations = [migrations.RunPython(fill_summaries, migrations.RunPython.noop)]

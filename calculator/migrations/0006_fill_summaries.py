"""Fills the new summary columns of each entry from its current revision, which is only read.

The rules are repeated here as they stood, so that no later change to the program can alter what this migration does.
"""

import re
import unicodedata
from typing import Any

from django.db import migrations

BATCH_SIZE = 100
SEARCHED = ("mark", "location", "drawing_reference", "product_title", "anchor", "governing_label")
FINISHES = {"zinc": "Zinc plated", "galvanised": "Galvanised"}
CARBON_STEELS = ("4.6", "5.8", "8.8")
COMPONENTS = ("N", "Vx", "Vy", "Mx", "My", "T")

EARTHQUAKE_WORD = re.compile(r"seism|quake|(?<![a-z])seis|(?<![a-z])eq(?:[uxyz]|[ps]?[xyz][pn]?)?(?![a-z])")
EARTHQUAKE_SYMBOL = re.compile(
    r"(?<![a-z])(?:e[ushve]?[xyz]?[pn]?|eq[se]|elf|rsa?[xyz]?|m?rsa|spec ?[xyz]|spectrum|spectral|mce|dbe)(?![a-z])"
)
OTHER_USES_OF_E = re.compile(
    r"(?<![a-z])(?:(?:wind|w[us]?|grid(?:line)?|line|row|support|zone|block|bay|from|to)[ :_-]*\(?e|"
    r"[nsw] ?[-/] ?e|e ?[-/] ?w|en)(?![a-z])"
)


def has_no_load(report: dict[str, Any]) -> bool:
    if report["verdict"] != "pass" or report.get("developed"):
        return False
    if report["kind"] == "plate":
        return not any(load[component] for load in report["applied_loads"] for component in COMPONENTS)
    return not (report["fixing"]["tension"] or report["fixing"]["shear"])


def spaced(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name)).lower()


def suggests_earthquake(case: dict[str, Any], report: dict[str, Any]) -> bool:
    for load in report.get("applied_loads", ()):
        words = spaced(load["name"])
        if EARTHQUAKE_WORD.search(words) or EARTHQUAKE_SYMBOL.search(OTHER_USES_OF_E.sub(" ", words)):
            return True
    return bool(EARTHQUAKE_WORD.search(spaced(case["mark"] or "")))


def warning_labels(case: dict[str, Any], report: dict[str, Any]) -> str:
    """These reports were stored without any warnings, and the register must not show them as clean."""
    if report["verdict"] == "refused":
        return ""
    labels = []
    is_plate = report["kind"] == "plate"
    is_static = is_plate or not any(limit.startswith("Seismic:") for limit in report["limits"])
    if is_static and suggests_earthquake(case, report):
        labels.append("Not for earthquake")
    if not is_plate and case.get("spacing") and (case.get("anchors") or 1) <= 1:
        labels.append("Spacing not used")
    return "\n".join(labels)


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

"""``python -m tests.site.keep_backup`` keeps a small backup of this version, which every later version must open.

Run it once for each release, and commit what it writes to tests/data/backups.
"""

import hashlib
import json
import os
from importlib.metadata import version

from tests.expected import DATA

KEPT = DATA / "backups"


def _digests(records, field):
    return [hashlib.sha256(content).hexdigest() for content in records.order_by("pk").values_list(field, flat=True)]


def contents():
    """What a restore must bring back, in terms that outlast changes to the tables. What it has none of is left out."""
    from calculator.models import AttachedFile, Entry, Finding, ProofTest, Revision, Variation
    from catalogue.models import ProductVersion

    found = {
        "marks": sorted(Entry.objects.values_list("mark", flat=True)),
        "issued_pdfs": _digests(Revision.objects.exclude(pdf=None), "pdf"),
        "attachments": _digests(AttachedFile.objects, "content"),
        "own_products": sorted(ProductVersion.objects.values_list("product__slug", flat=True)),
        "site_instructions": _digests(Variation.objects.exclude(pdf=None), "pdf"),
        "site_photos": _digests(Variation.objects.exclude(photo=None), "photo"),
        "proof_tests": [[test.location, test.load, test.outcome] for test in ProofTest.objects.order_by("pk")],
        "findings": sorted(Finding.objects.values_list("text", flat=True)),
    }
    return {name: values for name, values in found.items() if values}


def main():
    import django

    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from anchorsite.backups.saving import save_backup
    from anchorsite.prepare import prepare_site
    from tests.site.sample_data import make_sample_firm

    prepare_site()
    make_sample_firm()
    KEPT.mkdir(exist_ok=True)
    backup = save_backup(KEPT / f"{version('anchorsite')}.zip")
    backup.with_suffix(".json").write_text(json.dumps(contents(), indent=2) + "\n")
    print(backup)


if __name__ == "__main__":
    main()

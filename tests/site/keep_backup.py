"""``python -m tests.site.keep_backup`` keeps a small backup of this version, which every later version must open.

Run it once for each release, and commit what it writes to tests/data/backups.
"""

import hashlib
import json
import os
from importlib.metadata import version

from tests.expected import DATA

KEPT = DATA / "backups"


def contents():
    """What a restore must bring back, in terms that outlast changes to the tables."""
    from calculator.models import Entry, Revision

    issued = Revision.objects.exclude(pdf=None).order_by("pk")
    return {
        "marks": sorted(Entry.objects.values_list("mark", flat=True)),
        "issued_pdfs": [hashlib.sha256(revision.pdf).hexdigest() for revision in issued],
    }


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

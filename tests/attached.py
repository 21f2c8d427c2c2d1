"""Files to attach to entries."""

import io

from PIL import Image

from calculator.register.services.attachments import change_attachments
from tests.records import fresh


def picture(kind="PNG", size=(40, 30), colour="teal", **options):
    content = io.BytesIO()
    Image.new("RGB", size, colour).save(content, kind, **options)
    return content.getvalue()


def attach(user, entry, *files, **changes):
    """Each file is a name and its content."""
    entry = fresh(entry)
    return change_attachments(user=user, entry=entry, version=entry.version, added=files, **changes)

"""A file as a response."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header


def download(content: bytes, name: str, extension: str, content_type: str) -> HttpResponse:
    """The name keeps the user's text, less what a file system would refuse or read as a folder."""
    stem = re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|\s]+', " ", name).strip(" .")[:120] or "anchorsite"
    response = HttpResponse(content, content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, f"{stem}.{extension}") or ""
    return response

"""Stores a report compressed, and gives it back whole. One that an earlier release stored plain is read as it is."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import FieldError
from django.db import models

PLAIN_KEYS = ("mark", "product", "firm_product")
"""These stay outside the compressed part, so that a query can ask for them."""
_PACKED_KEY = "packed_with_zlib"


@dataclass(frozen=True, slots=True)
class PackedReport:
    plain: dict[str, Any]
    rest: bytes
    """Compressed JSON. It has null for each plain key, which keeps the keys in their order."""

    @classmethod
    def of(cls, report: Mapping[str, Any]) -> "PackedReport":
        plain = {key: report[key] for key in PLAIN_KEYS if key in report}
        text = json.dumps({**report, **dict.fromkeys(plain)}, allow_nan=False, separators=(",", ":"))
        return cls(plain, zlib.compress(text.encode()))

    def with_mark(self, mark: str) -> "PackedReport":
        return replace(self, plain=self.plain | {"mark": mark})


class ReportField(models.JSONField):
    """Takes a report, or one that is packed already."""

    def get_prep_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            value = PackedReport.of(value)
        if isinstance(value, PackedReport):
            return value.plain | {_PACKED_KEY: base64.b64encode(value.rest).decode()}
        return super().get_prep_value(value)

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        stored = super().from_db_value(value, expression, connection)
        if not isinstance(stored, dict) or _PACKED_KEY not in stored:
            return stored
        rest = zlib.decompress(base64.b64decode(stored.pop(_PACKED_KEY)))
        return json.loads(rest) | stored

    def get_transform(self, name: str) -> Any:
        if name not in PLAIN_KEYS:
            raise FieldError(f"A query cannot see “{name}” in a packed report. Read the whole report.")
        return super().get_transform(name)

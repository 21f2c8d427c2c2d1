"""The site's log: one line an event, on standard error, with no secret in it."""

import logging
import re
from typing import Any

# The secret of a link or an API token, wherever it turns up: in a path, a message or a traceback.
_SECRET = re.compile(r"(?<![0-9a-f])[0-9a-f]{48}(?![0-9a-f])")


class WithoutSecrets(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _SECRET.sub("[secret]", super().format(record))


def logging_settings(level: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": WithoutSecrets, "fmt": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        # Other libraries narrate their routine work, a queued request or a missing page, as warnings.
        "root": {"handlers": ["stderr"], "level": "ERROR"},
        "loggers": {
            "django": {"handlers": [], "level": "ERROR"},
            "django_tasks": {"level": "ERROR"},
            "weasyprint": {"level": "ERROR"},
            "axes": {"level": level if level == "ERROR" else "WARNING"},
            "anchorsite": {"level": level},
            "calculator": {"level": level},
        },
    }

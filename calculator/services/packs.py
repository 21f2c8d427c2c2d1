"""The task queue stores a function's path, so a pack that was queued under this one must still find it."""

from calculator.documents.services.packs import build_pack

__all__ = ["build_pack"]

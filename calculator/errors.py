"""Why a service would not do what was asked."""


class RefusedError(Exception):
    """Its message is for the user. ``field`` names the input at fault, if one is."""

    row: int | None = None
    """Where many were saved at once, the index of the one at fault, from 0."""

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class EditConflictError(RefusedError):
    """Someone else changed the record after this edit of it began. Saving with ``version`` saves over their change."""

    def __init__(self, message: str, *, version: int = 0) -> None:
        super().__init__(message)
        self.version = version

"""Why a service would not do what was asked."""


class RefusedError(Exception):
    """Its message is for the user. ``field`` names the input at fault, if one is."""

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class EditConflictError(RefusedError):
    """Someone else saved the entry after this edit of it began."""

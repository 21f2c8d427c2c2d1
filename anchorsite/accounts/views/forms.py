"""What the account views share in handling a form."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.forms import Form
from django.http import HttpRequest, QueryDict


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_shown_on(form: Form) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        on_its_fields = all(name in form.fields for name in getattr(error, "error_dict", ()))
        form.add_error(None, error if on_its_fields else ValidationError(error.messages))

"""What a grid asks of the server, so that its cells are read by the engine's rules and by no others."""

import json

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.urls import path
from django.views.decorators.http import require_POST

from calculator.designing.editors.grids.pasting import read_paste
from calculator.designing.editors.grids.tables import TABLES, Row, Table
from calculator.engine import UnreadableError, suggests_earthquake


@require_POST
def read_grid(request: HttpRequest) -> HttpResponse:
    """Judges ``rows``, reads a ``paste`` into a ``column``, or reads the field's whole ``text``. Nothing is stored."""
    table = TABLES.get(request.POST.get("field", ""))
    if table is None:
        return _bad_request()
    try:
        if "text" in request.POST:
            return JsonResponse({"rows": table.rows_in(request.POST["text"])})
        if "paste" in request.POST and request.POST.get("column", "") in map(str, range(len(table.columns))):
            return JsonResponse(read_paste(table, request.POST["paste"], int(request.POST["column"]))._asdict())
    except UnreadableError as cause:
        return JsonResponse({"error": str(cause)})
    rows = _rows(request.POST.get("rows", ""), table)
    if rows is None:
        return _bad_request()
    earthquakes = [row[0] for row in rows if suggests_earthquake(row[0])]
    return JsonResponse({"faults": list(table.faults(rows)), "earthquakes": earthquakes})


def _bad_request() -> HttpResponse:
    return HttpResponseBadRequest("The grid's request could not be read.", content_type="text/plain")


def _rows(text: str, table: Table) -> list[Row] | None:
    try:
        rows = json.loads(text)
    except (ValueError, RecursionError):
        return None
    if not isinstance(rows, list) or len(rows) > table.max_rows:
        return None
    are_rows = all(isinstance(row, list) and len(row) == len(table.columns) for row in rows)
    return rows if are_rows and all(isinstance(cell, str) for row in rows for cell in row) else None


urlpatterns = [path("design/grid/", read_grid, name="read_grid")]

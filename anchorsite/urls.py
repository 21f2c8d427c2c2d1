from django.urls import include, path, re_path

from anchorsite.web import faults
from anchorsite.web.health import health

urlpatterns = [
    re_path(r"^health/?$", health, name="health"),
    path("accounts/", include("anchorsite.accounts.urls")),
    path("api/", include("calculator.api.urls")),
    path("", include("calculator.urls")),
]

handler400 = faults.bad_request
handler403 = faults.forbidden
handler404 = faults.not_found
handler500 = faults.server_error

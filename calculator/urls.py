from django.urls import include, path

urlpatterns = [
    path("", include("calculator.views.projects")),
    path("", include("calculator.views.wizard")),
    path("", include("calculator.views.sheets")),
]

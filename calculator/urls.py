from django.urls import include, path

urlpatterns = [
    path("", include("calculator.views.projects")),
    path("", include("calculator.views.register")),
    path("", include("calculator.views.entries")),
    path("", include("calculator.views.entry_actions")),
    path("", include("calculator.views.wizard")),
    path("", include("calculator.views.reactions")),
    path("", include("calculator.views.sheets")),
    path("", include("calculator.views.selecting")),
    path("", include("calculator.views.advice")),
    path("", include("calculator.views.substitution")),
    path("", include("calculator.views.documents")),
    path("", include("calculator.views.packs")),
    path("", include("calculator.views.imports")),
    path("", include("calculator.views.reopening")),
]

"""Each view module lists its own routes at its foot."""

from django.urls import include, path

urlpatterns = [
    path("", include("calculator.products.views")),
    path("", include("calculator.register.views.projects")),
    path("", include("calculator.register.views.listing")),
    path("", include("calculator.register.views.entries")),
    path("", include("calculator.register.views.entry_actions")),
    path("", include("calculator.register.views.attachments")),
    path("", include("calculator.designing.views.jobs")),
    path("", include("calculator.designing.views.wizard")),
    path("", include("calculator.designing.views.grids")),
    path("", include("calculator.exchange.views.reactions")),
    path("", include("calculator.register.views.sheets")),
    path("", include("calculator.register.views.printouts")),
    path("", include("calculator.designing.views.selecting")),
    path("", include("calculator.designing.views.advice")),
    path("", include("calculator.designing.views.substitution")),
    path("", include("calculator.documents.views.documents")),
    path("", include("calculator.documents.views.drawings")),
    path("", include("calculator.documents.views.packs")),
    path("", include("calculator.documents.views.certifying")),
    path("", include("calculator.site_work.views.variation_editing")),
    path("", include("calculator.site_work.views.variations")),
    path("", include("calculator.site_work.views.proof_tests")),
    path("", include("calculator.site_work.views.close_out")),
    path("", include("calculator.exchange.views.imports")),
    path("", include("calculator.exchange.views.import_jobs")),
    path("", include("calculator.exchange.views.reopening")),
    path("", include("calculator.exchange.views.proof_results")),
]

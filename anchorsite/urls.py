from django.urls import include, path

urlpatterns = [
    path("catalogue/", include("catalogue.urls")),
    path("", include("calculator.urls")),
]

from django.urls import path

from calculator.products import views

urlpatterns = [
    path("", views.product_list, name="catalogue"),
    path("errata/", views.errata, name="errata"),
    path("<slug:slug>/", views.product, name="product"),
    path("<slug:slug>/tables/<str:key>/", views.product_table, name="product_table"),
]

from anchorsite.accounts.views import entrance, firm, own

urlpatterns = [*entrance.urlpatterns, *own.urlpatterns, *firm.urlpatterns]

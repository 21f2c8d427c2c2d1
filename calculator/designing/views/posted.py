"""The design that a request carries."""

from django.http import HttpRequest

from anchorsite.accounts.access import signed_in
from calculator.designing.wizard.design import Design
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


def users_catalogue(request: HttpRequest) -> Catalogue:
    return catalogue_for(signed_in(request).firm_id)


def posted_design(request: HttpRequest) -> Design:
    return Design.from_post(request.POST, users_catalogue(request))

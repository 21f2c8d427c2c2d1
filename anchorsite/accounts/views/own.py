"""A person's own details, password and API tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from anchorsite.accounts import passwords, people, tokens
from anchorsite.accounts.access import signed_in
from anchorsite.accounts.forms import ChangeEmailForm, ChangePasswordForm, PersonForm, TokenForm
from anchorsite.accounts.views.forms import posted, refusals_shown_on


def profile(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = PersonForm(posted(request), initial={"name": user.name, "registration": user.registration})
    if form.is_valid():
        people.update_profile(user=user, **form.cleaned_data)
        messages.success(request, "Your details are saved. Issued sheets stay as they were.")
        return redirect("profile")
    return render(request, "accounts/profile.html", {"form": form, "tab": "profile"})


def change_email(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ChangeEmailForm(posted(request), user=user, initial={"email": user.email})
    if form.is_valid():
        with refusals_shown_on(form):
            people.change_email(user=user, email=form.cleaned_data["email"])
            messages.success(request, "Your email address is changed. Use it when you next sign in.")
            return redirect("profile")
    return render(request, "accounts/change_email.html", {"form": form, "tab": "profile"})


def change_password(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ChangePasswordForm(posted(request), user=user)
    if form.is_valid():
        passwords.change_password(user=user, password=form.cleaned_data["password"])
        update_session_auth_hash(request, user)
        messages.success(request, "Your password is changed, and your other browsers are signed out.")
        return redirect("profile")
    return render(request, "accounts/change_password.html", {"form": form, "tab": "password"})


@never_cache
def api_tokens(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = TokenForm(posted(request))
    secret = None
    if form.is_valid():
        secret = tokens.make_token(user=user, **form.cleaned_data)
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": user.tokens.order_by("-made_at"), "tab": "tokens"}
    return render(request, "accounts/tokens.html", context)


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    tokens.revoke_token(user=signed_in(request), token_id=token_id)
    messages.success(request, "The token is revoked.")
    return redirect("api_tokens")


urlpatterns = [
    path("profile/", profile, name="profile"),
    path("email/", change_email, name="change_email"),
    path("password/", change_password, name="change_password"),
    path("tokens/", api_tokens, name="api_tokens"),
    path("tokens/<int:token_id>/revoke/", revoke_token, name="revoke_token"),
]

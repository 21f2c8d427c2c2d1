"""The pages that need no sign-in: signing in and out, and the links that work once."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from anchorsite.accounts import passwords, people
from anchorsite.accounts.forms import EmailForm, JoinForm, NewPasswordForm, SetUpForm, SignInForm
from anchorsite.accounts.kept_forms import KeptForm
from anchorsite.accounts.links import SET_UP, find_link
from anchorsite.accounts.models import Purpose, User
from anchorsite.accounts.views.forms import posted, refusals_shown_on


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"no_account": not User.objects.exists()}

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        onwards = super().form_valid(form)
        kept = KeptForm.unseal(form.cleaned_data["kept"])
        return render(self.request, "accounts/send_again.html", {"kept": kept}) if kept else onwards


def sign_in_keeping(request: HttpRequest, kept: KeptForm) -> HttpResponse:
    form = SignInForm(request, initial={"kept": kept.sealed()})
    return render(request, "accounts/sign_in.html", {"form": form}, status=401)


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    """django-axes answers with this after too many wrong passwords."""
    context = {
        "form": SignInForm(request, initial={name: request.POST.get(name) for name in ("username", "kept")}),
        "next": request.POST.get("next", ""),
        "wait_minutes": settings.AXES_COOLOFF_TIME.seconds // 60,
    }
    return render(request, "accounts/sign_in.html", context, status=429)


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    return redirect("sign_in")


@login_not_required
@never_cache
def set_up(request: HttpRequest, secret: str) -> HttpResponse:
    link = find_link(secret, *SET_UP)
    form = SetUpForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return _let_in(request, people.set_up_firm(link=link, **form.cleaned_data))
    return render(request, "accounts/set_up.html", {"form": form})


@login_not_required
@never_cache
def join(request: HttpRequest, secret: str) -> HttpResponse:
    link = find_link(secret, Purpose.INVITATION)
    form = JoinForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return _let_in(request, people.accept_invitation(link=link, **form.cleaned_data))
    return render(request, "accounts/join.html", {"form": form, "link": link})


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = EmailForm(posted(request))
    if settings.SENDS_MAIL and form.is_valid():
        passwords.mail_reset_link(**form.cleaned_data)
        messages.success(request, "If that address has an account, a link is on its way to it.")
        return redirect("sign_in")
    return render(request, "accounts/forgot_password.html", {"form": form, "sends_mail": settings.SENDS_MAIL})


@login_not_required
@never_cache
def reset_password(request: HttpRequest, secret: str) -> HttpResponse:
    link = find_link(secret, Purpose.RESET)
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        response = _let_in(request, passwords.reset_password(link=link, **form.cleaned_data))
        messages.success(request, "Your password is changed.")
        return response
    return render(request, "accounts/reset_password.html", {"form": form, "link": link})


def _let_in(request: HttpRequest, user: User) -> HttpResponse:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    return redirect(settings.LOGIN_REDIRECT_URL)


urlpatterns = [
    path("sign-in/", SignIn.as_view(), name="sign_in"),
    path("sign-out/", sign_out, name="sign_out"),
    path("set-up/<str:secret>/", set_up, name="set_up"),
    path("join/<str:secret>/", join, name="join"),
    path("forgot-password/", forgot_password, name="forgot_password"),
    path("reset/<str:secret>/", reset_password, name="reset_password"),
]

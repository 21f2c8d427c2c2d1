"""An administrator's pages: the firm's details and its people."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from anchorsite.accounts import passwords, people
from anchorsite.accounts.access import administrator, signed_in
from anchorsite.accounts.forms import AccessForm, FirmForm, InvitationForm
from anchorsite.accounts.links import live_links
from anchorsite.accounts.mail import mail_link
from anchorsite.accounts.models import Purpose
from anchorsite.accounts.views.forms import posted, refusals_shown_on


def firm(request: HttpRequest) -> HttpResponse:
    user = administrator(request)
    initial = {"name": user.firm.name, "address": user.firm.address}
    form = FirmForm(posted(request), request.FILES or None, initial=initial)
    if not user.firm.logo:
        del form.fields["remove_logo"]
    if form.is_valid():
        people.update_firm(user=user, **form.cleaned_data)
        messages.success(request, "The firm's details are saved. Issued sheets stay as they were.")
        return redirect("firm")
    return render(request, "accounts/firm.html", {"form": form, "tab": "firm"})


@never_cache
def firm_logo(request: HttpRequest) -> HttpResponse:
    logo = signed_in(request).firm.logo
    if not logo:
        raise Http404
    return HttpResponse(bytes(logo), content_type="image/png")


@never_cache
def colleagues(request: HttpRequest) -> HttpResponse:
    user = administrator(request)
    form = InvitationForm(posted(request))
    invited = None
    if form.is_valid():
        with refusals_shown_on(form):
            link_path = people.invite(user=user, **form.cleaned_data)
            email = form.cleaned_data["email"]
            text = f"{user.name} invites you to join {user.firm.name} on Anchorsite. The link works once, for 7 days."
            mailed = mail_link(to=email, subject="Your invitation to Anchorsite", text=text, path=link_path)
            form = InvitationForm()
            invited = {"email": email, "url": _url(request, link_path), "mailed": mailed}
    context = {
        "form": form,
        "invited": invited,
        "sends_mail": settings.SENDS_MAIL,
        "people": user.firm.people.order_by("-is_active", "name"),
        "invitations": live_links(Purpose.INVITATION).filter(firm_id=user.firm_id).order_by("email"),
        "tab": "people",
    }
    return render(request, "accounts/people.html", context)


@require_POST
def withdraw_invitation(request: HttpRequest, link_id: int) -> HttpResponse:
    people.withdraw_invitation(user=signed_in(request), link_id=link_id)
    messages.success(request, "The invitation is withdrawn.")
    return redirect("people")


def colleague(request: HttpRequest, person_id: int) -> HttpResponse:
    user = administrator(request)
    person = people.get_colleague(user, person_id)
    form = AccessForm(posted(request), initial={"role": person.role, "is_active": person.is_active})
    if form.is_valid():
        with refusals_shown_on(form):
            person = people.change_access(user=user, person_id=person_id, **form.cleaned_data)
            messages.success(request, f"{person.name}'s access is saved.")
            return redirect("profile" if person == user and not person.is_administrator else "people")
    return render(request, "accounts/person.html", {"form": form, "person": person, "tab": "people"})


@require_POST
@never_cache
def reset_link(request: HttpRequest, person_id: int) -> HttpResponse:
    user = signed_in(request)
    try:
        link_path = passwords.make_colleagues_reset_link(user=user, person_id=person_id)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("person", person_id)
    context = {"person": people.get_colleague(user, person_id), "url": _url(request, link_path), "tab": "people"}
    return render(request, "accounts/reset_link.html", context)


def _url(request: HttpRequest, link_path: str) -> str:
    return request.build_absolute_uri(settings.SITE_URL + link_path)


urlpatterns = [
    path("firm/", firm, name="firm"),
    path("firm/logo.png", firm_logo, name="firm_logo"),
    path("people/", colleagues, name="people"),
    path("people/<int:person_id>/", colleague, name="person"),
    path("people/<int:person_id>/reset-link/", reset_link, name="reset_link"),
    path("invitations/<int:link_id>/withdraw/", withdraw_invitation, name="withdraw_invitation"),
]

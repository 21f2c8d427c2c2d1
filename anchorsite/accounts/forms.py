"""The forms of the account pages. They parse; ``people`` and ``passwords`` decide."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password

from anchorsite.accounts.logos import MAX_MEGABYTES, read_logo
from anchorsite.accounts.models import Role, User


def _email(label: str = "Email address", autocomplete: str = "username") -> forms.EmailField:
    return forms.EmailField(label=label, max_length=254, widget=forms.EmailInput({"autocomplete": autocomplete}))


def _password(label: str, autocomplete: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=2000, widget=widget, **options)


def _role() -> forms.ChoiceField:
    return forms.ChoiceField(
        choices=Role.choices,
        initial=Role.ENGINEER,
        help_text="A viewer reads. An engineer also designs, checks and issues. An administrator also manages people.",
    )


class SignInForm(AuthenticationForm):
    username = _email()
    kept = forms.CharField(required=False, widget=forms.HiddenInput)

    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That email address and password do not match an active account."
    }


class EmailForm(forms.Form):
    email = _email()


class NewPasswordForm(forms.Form):
    password = _password(
        "New password", "new-password", validators=[validate_password], help_text="At least 10 characters."
    )
    password_again = _password("The same password again", "new-password")

    def clean(self) -> None:
        first = self.cleaned_data.get("password")
        second = self.cleaned_data.pop("password_again", None)
        if first and second and first != second:
            self.add_error("password_again", "The two passwords differ.")


class PersonForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    registration = forms.CharField(
        label="Registration number (optional)",
        max_length=200,
        required=False,
        help_text="Such as RPEQ, NER or CPEng. It is printed beside your name on a sheet.",
    )


class JoinForm(NewPasswordForm, PersonForm):
    pass


class SetUpForm(JoinForm, EmailForm):
    firm_name = forms.CharField(label="Firm's name", max_length=200)

    field_order = ["firm_name", "name", "registration", "email"]


class ConfirmedForm(forms.Form):
    """A change that someone at an unattended screen should not be able to make."""

    current_password = _password("Current password", "current-password")

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_current_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["current_password"]):
            raise forms.ValidationError("That is not your current password.")


class ChangePasswordForm(NewPasswordForm, ConfirmedForm):
    pass


class ChangeEmailForm(ConfirmedForm, EmailForm):
    pass


class InvitationForm(forms.Form):
    email = _email("Their email address", "off")
    role = _role()


class AccessForm(forms.Form):
    role = _role()
    is_active = forms.BooleanField(
        label="Active",
        required=False,
        help_text="A deactivated person cannot sign in and loses their API tokens. Their name stays on their work.",
    )


class FirmForm(forms.Form):
    name = forms.CharField(label="Firm's name", max_length=200)
    address = forms.CharField(max_length=2000, required=False, widget=forms.Textarea({"rows": 3}))
    logo = forms.FileField(
        required=False,
        help_text=f"A PNG, JPEG or WebP image of up to {MAX_MEGABYTES} MB.",
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp"}),
    )
    remove_logo = forms.BooleanField(label="Remove the present logo", required=False)

    def clean_logo(self) -> bytes | None:
        upload = self.cleaned_data["logo"]
        return read_logo(upload) if upload else None


class TokenForm(forms.Form):
    name = forms.CharField(label="What is it for?", max_length=200, help_text="Such as the script that will use it.")

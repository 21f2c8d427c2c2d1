"""Runs a form's view once. The browser shows only the last reply, so a repeat is given all that the first was."""

import base64
import logging
from collections.abc import Callable
from typing import Any

from django.contrib import auth, messages
from django.contrib.messages.storage.base import Message
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme

from anchorsite.accounts.kept_forms import take_form_id
from anchorsite.repeats.answers import Answer, Submission
from anchorsite.repeats.locks import form_lock
from anchorsite.web.faults import is_htmx
from anchorsite.web.middleware import Handler

logger = logging.getLogger(__name__)

ALREADY_SENT = "You had already sent that form, so it was not acted on again."


def answer_repeats(get_response: Handler) -> Handler:
    """It acts before the CSRF and sign-in checks, as the first request may have replaced the cookies that they read."""

    def handle(request: HttpRequest) -> HttpResponse:
        form_id = take_form_id(request)
        if not form_id or is_htmx(request):
            return get_response(request)
        submission = Submission(request, form_id)
        with form_lock(submission.digest):
            answer = submission.stored_answer()
            if answer is None:
                return _run_and_store(request, get_response, submission)
            is_outdated = submission.is_answer_outdated()
            if not is_outdated:
                _resume_sign_in(request, answer)
            if request.user.pk != answer.user_id:
                return _run_and_store(request, get_response, submission)
            return _say_already_sent(request, answer) if is_outdated else _replay(request, answer)

    return handle


class WriteWatcher:
    """Wraps the database's queries, and notes whether any of them writes."""

    def __init__(self) -> None:
        self.has_written = False

    def __call__(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        if sql.lstrip().startswith(("INSERT", "UPDATE", "DELETE")):
            self.has_written = True
        return execute(sql, *arguments)


def _run_and_store(request: HttpRequest, get_response: Handler, submission: Submission) -> HttpResponse:
    """Nothing is stored of a request that failed, wrote nothing or ended signed out, so its repeat really runs."""
    csrf_secret_before = request.META.get("CSRF_COOKIE", "")
    session_before = dict(request.session.items())
    earlier_messages = _waiting_messages(request)
    watcher = WriteWatcher()
    with connection.execute_wrapper(watcher):
        response = get_response(request)

    new_messages = _waiting_messages(request)[len(earlier_messages) :]
    has_failed = response.status_code >= 400 or any(message.level >= messages.ERROR for message in new_messages)
    if has_failed or not watcher.has_written or response.streaming or request.user.pk is None:
        return response
    try:
        if request.session.modified:
            # Django would save it only after the lock is let go, too late for a repeat that is waiting.
            request.session.save()
        answer = Answer(
            user_id=request.user.pk,
            status=response.status_code,
            headers=dict(response.headers),
            content=base64.b64encode(response.content).decode(),
            messages=new_messages,
            session_values=_left_for_next_page(request, session_before),
            session_key=request.session.session_key or "",
            csrf_secret_before=csrf_secret_before,
            csrf_secret_after=request.META.get("CSRF_COOKIE", ""),
        )
        submission.store(answer)
    except Error as error:
        # The work is saved. An error page would invite the person to send it again.
        logger.error("The answer to a form could not be stored: %s", error)
    return response


def _left_for_next_page(request: HttpRequest, session_before: dict[str, Any]) -> dict[str, Any]:
    changed = {key: value for key, value in request.session.items() if session_before.get(key) != value}
    # Django's own keys, such as who is signed in, start with an underscore.
    return {key: value for key, value in changed.items() if not key.startswith("_")}


def _waiting_messages(request: HttpRequest) -> list[Message]:
    """Those that the next page will show. Reading them here does not use them up."""
    storage: Any = messages.get_messages(request)
    if storage.used:
        return []
    waiting = list(storage)
    storage.used = False
    return waiting


def _resume_sign_in(request: HttpRequest, answer: Answer) -> None:
    """Gives a browser the cookies of a reply that it dropped, after signing in or changing a password."""
    is_same_browser = request.META.get("CSRF_COOKIE") == answer.csrf_secret_before
    has_new_cookies = (
        answer.session_key != request.session.session_key or answer.csrf_secret_after != answer.csrf_secret_before
    )
    if not (is_same_browser and has_new_cookies):
        return
    session = SessionStore(answer.session_key)
    if auth.SESSION_KEY not in session:
        # They have signed out since.
        return
    session.modified = True
    request.session = session
    request.user = auth.get_user(request)
    request.META.update(CSRF_COOKIE=answer.csrf_secret_after, CSRF_COOKIE_NEEDS_UPDATE=True)


def _replay(request: HttpRequest, answer: Answer) -> HttpResponse:
    # A browser that took the first reply's cookies has its messages already.
    waiting = _waiting_messages(request)
    for message in answer.messages:
        if message not in waiting:
            messages.add_message(request, message.level, message.message, message.extra_tags or "")
    if answer.session_values:
        request.session.update(answer.session_values)
    if "Location" in answer.headers:
        return HttpResponseRedirect(answer.headers["Location"], status=answer.status, headers=answer.headers)
    return HttpResponse(base64.b64decode(answer.content), status=answer.status, headers=answer.headers)


def _say_already_sent(request: HttpRequest, answer: Answer) -> HttpResponse:
    """Leads to a page as it is today. The stored one may show a secret, or what has since been changed."""
    messages.info(request, ALREADY_SENT)
    if "Location" in answer.headers:
        return HttpResponseRedirect(answer.headers["Location"])
    form_page = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(form_page, allowed_hosts=request.get_host())
    return HttpResponseRedirect(form_page if is_ours else request.path)

"""Django's settings. What a site may change comes from environment variables, which docs/deployment.md lists."""

from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

from anchorsite import environment
from anchorsite.logs import logging_settings

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates and static files inside the package.
RESOURCES = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent
HOME = environment.data_folder()

SECRET_KEY = environment.secret_key(HOME)
DEBUG = False
LOGGING = logging_settings(environment.log_level())

SITE_URL = environment.site_url()
LOCAL_URL = "http://127.0.0.1:8000"
_site_host = urlsplit(SITE_URL).hostname or "localhost"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", _site_host]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
CSRF_FAILURE_VIEW = "anchorsite.web.faults.stale_form"
SERVER_THREADS = environment.count("ANCHORSITE_THREADS", 8)

_https = SITE_URL.startswith("https:")
TRUSTED_PROXY = environment.text("ANCHORSITE_TRUSTED_PROXY", "127.0.0.1" if _https else "")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_REDIRECT_EXEMPT = [r"^health/?$"]

# For a form with files, and a bulk action on 20,000 entries. web/lengths.py holds other requests to less.
DATA_UPLOAD_MAX_MEMORY_SIZE = 70 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 25_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "ninja",
    "anchorsite",
    "anchorsite.accounts",
    "anchorsite.repeats",
    "catalogue",
    "calculator",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "anchorsite.web.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "anchorsite.web.middleware.log_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "anchorsite.web.lengths.refuse_long_requests",
    "anchorsite.web.middleware.refuse_unusable_input",
    "anchorsite.web.middleware.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "anchorsite.repeats.middleware.answer_repeats",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "anchorsite.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["anchorsite.repeats.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

DATABASES = {"default": environment.database(HOME)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# With no list of queues, a job may name any. anchorsite/queues.py says how they share a worker.
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": []}}

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "sign_in"
LOGIN_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]

# By account and address together: a whole office shares one address, and a stranger must not lock an engineer out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "anchorsite.accounts.throttle.throttled_name"
AXES_LOCKOUT_CALLABLE = "anchorsite.accounts.views.entrance.locked_out"
AXES_SENSITIVE_PARAMETERS = ["kept", "csrfmiddlewaretoken"]
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False

_mail = environment.mail_server()
SENDS_MAIL = bool(_mail)
if SENDS_MAIL:
    EMAIL_HOST = _mail["host"]
    EMAIL_PORT = _mail["port"]
    EMAIL_HOST_USER = _mail["user"]
    EMAIL_HOST_PASSWORD = _mail["password"]
    EMAIL_USE_TLS = _mail["scheme"] == "smtp+tls"
    EMAIL_USE_SSL = _mail["scheme"] == "smtps"
    EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("ANCHORSITE_MAIL_FROM", f"anchorsite@{_site_host}")

LANGUAGE_CODE = "en-au"
USE_I18N = False
TIME_ZONE = environment.time_zone()
USE_TZ = True
DATE_FORMAT = "j M Y"
DATETIME_FORMAT = "j M Y, H:i"

STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCES / "static"]
WHITENOISE_USE_FINDERS = True

CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_TEMPLATE_PACK = "bootstrap5"

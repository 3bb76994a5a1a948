"""One settings module for the demo, a single machine and a cluster. docs/operations.md lists the variables."""

from datetime import timedelta
from importlib.resources import files

import django_stubs_ext
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured
from django.http.request import split_domain_port

from calc import ENGINE_VERSION
from rbcweb import logs
from rbcweb.environment import (
    data_folder,
    database,
    embedded_broker,
    env,
    file_storage,
    given_secret,
    is_demo,
    kept_secret,
    log_level,
    mail_server,
    public_url,
    redis_patience,
    shipped_folder,
)

django_stubs_ext.monkeypatch()

DATA_DIR = data_folder()
DEMO = is_demo(DATA_DIR)

if DEMO:
    SECRET_KEY = kept_secret(DATA_DIR / "secret-key")
    _HOSTS = ["127.0.0.1", "localhost"]
else:
    SECRET_KEY = given_secret()
    SECRET_KEY_FALLBACKS = env.keys("RBCWEB_SECRET_KEY_FALLBACKS")
    _HOSTS = env.hosts("RBCWEB_HOSTS")
    if not _HOSTS:
        raise ImproperlyConfigured("Set RBCWEB_HOSTS to the site's host names, with commas between them.")

ALLOWED_HOSTS = [split_domain_port(host)[0] or host for host in _HOSTS]
PUBLIC_URL = public_url(_HOSTS[0], secure=not DEMO)
PROXIES = env.int("RBCWEB_PROXIES", 0)

INSTALLED_APPS = [
    "submissions",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "allauth",
    "allauth.account",
    "allauth.mfa",
]

MIDDLEWARE = [
    "rbcweb.health.ProbeMiddleware",
    "submissions.middleware.KeepMethodMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "rbcweb.logs.RequestLog",
    "submissions.support.jobs.waiting.serving_middleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "submissions.support.installation.ModeMiddleware",
    "submissions.middleware.SizeMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "submissions.people.idle.IdleMiddleware",
    "submissions.repeats.middleware.RepeatMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "submissions.pages.refusals.RefusalMiddleware",
]

ROOT_URLCONF = "rbcweb.urls"
FORM_RENDERER = "submissions.pages.forms.Renderer"
WSGI_APPLICATION = "rbcweb.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [shipped_folder("templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "submissions.pages.navigation.site",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "submissions.templatetags.display"],
        },
    }
]

# Storage

DATABASES = {"default": database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

STORAGES = {
    "default": file_storage(),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
MEDIA_ROOT = DATA_DIR / "files"
FILE_UPLOAD_PERMISSIONS = 0o600
QUOTA_MB = env.int("RBCWEB_QUOTA_MB", 5000)

STATIC_URL = "/static/"
STATICFILES_DIRS = [shipped_folder("static"), ("fonts", str(files("fontpkg_sarabun") / "files"))]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MIMETYPES = {".ttf": "font/ttf"}

# Jobs

JOB_STALE_SECONDS = env.float("RBCWEB_JOB_STALE_SECONDS", 60)

REDIS_URL = env.address("REDIS_URL", ("redis", "rediss", "redis+socket", "socket"), "redis://:password@host/0")
CELERY_BROKER_URL = REDIS_URL or embedded_broker(DATA_DIR)
CELERY_BROKER_TRANSPORT_OPTIONS = redis_patience(JOB_STALE_SECONDS / 6) if REDIS_URL else {}
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False  # a job that cannot be sent waits in the database for the sweep
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BEAT_SCHEDULER = "rbcweb.chores:Chores"

JOB_ATTEMPTS = 3
JOB_WAIT_SECONDS = env.float("RBCWEB_JOB_WAIT_SECONDS", 280)
READ_MEMORY_MB = env.int("RBCWEB_READ_MEMORY_MB", 4096)
READ_SECONDS = env.float("RBCWEB_READ_SECONDS", 300)
JOB_LIMIT_SECONDS = env.float("RBCWEB_JOB_LIMIT_SECONDS", 900)
JOB_LARGE_ROWS = env.int("RBCWEB_JOB_LARGE_ROWS", 20_000)
JOB_LARGE_MB = env.float("RBCWEB_JOB_LARGE_MB", 1)
JOB_LARGE_AT_ONCE = env.int("RBCWEB_JOB_LARGE_AT_ONCE", 1)  # keep it below the number of worker processes

# Mail

_MAIL_SERVER = {} if DEMO else mail_server()
SEND_MAIL = bool(_MAIL_SERVER)
globals().update(_MAIL_SERVER or {"EMAIL_BACKEND": "django.core.mail.backends.dummy.EmailBackend"})
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("RBCWEB_FROM_EMAIL", "") or f"rbcweb@{ALLOWED_HOSTS[0].lstrip('.')}"

# People

AUTH_USER_MODEL = "submissions.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [{"NAME": "submissions.people.passwords.PasswordRules"}]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "submissions.people.accounts.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ALLAUTH_TRUSTED_PROXY_COUNT = PROXIES
MFA_ADAPTER = "submissions.people.accounts.SecondFactorAdapter"
MFA_ALLOW_UNVERIFIED_EMAIL = True  # every address comes from an admin's invitation
MFA_TOTP_ISSUER = "rbcweb"
MFA_TOTP_TOLERANCE = 1  # a phone's clock may be one step out
MFA_RECOVERY_CODES_SHOW_ONCE = True
PASSWORD_RESET_TIMEOUT = 60 * 60
INVITATION_LIFE = timedelta(days=7)
IDLE_MINUTES = env.int("RBCWEB_IDLE_MINUTES", 30)

# By kind of return, where the regulation sets no deadline. A period keeps the date that it was made with.
ASSUMED_DAYS_TO_FILE = {"bank_group": env.int("RBCWEB_GROUP_DAYS_TO_FILE", 45)}

# Rate limits and used codes are kept here, so every process must see the same cache, and it must not shed live entries.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "rbcweb_cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}

# API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["submissions.api.access.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["submissions.api.access.WithinScope"],
    "DEFAULT_SCHEMA_CLASS": "submissions.api.schema.WithFailures",
    "EXCEPTION_HANDLER": "submissions.api.errors.respond",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "rbcweb",
    "DESCRIPTION": "A filing's whole life but the signing. Send `Authorization: Bearer TOKEN`.",
    "VERSION": ENGINE_VERSION,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SORT_OPERATIONS": False,
}

# Language and time

LANGUAGE_CODE = "en"
LANGUAGES = [("th", "ไทย"), ("en", "English")]
LOCALE_PATHS = [str(files("submissions") / "locale")]
TIME_ZONE = "Asia/Bangkok"

# Security

_HTTPS = PUBLIC_URL.startswith("https:")
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = _HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if _HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = logs.configuration(log_level("WARNING" if DEMO else "INFO"), plain=DEMO)

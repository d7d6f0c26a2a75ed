"""Who may use the app: the browser that was given the token, and only from the app's own pages."""

from dataclasses import dataclass
from hmac import compare_digest

from flask import Response, redirect, request
from werkzeug.wrappers import Response as Reply

HOST = "127.0.0.1"
MAX_UPLOAD_BYTES = 20_000_000
MAX_FORM_BYTES = 2_000_000

_NOWHERE_ELSE = "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    f"connect-src 'self'; {_NOWHERE_ELSE}"
)
REPORT_POLICY = f"default-src 'none'; style-src 'unsafe-inline'; {_NOWHERE_ELSE}"
PDF_POLICY = _NOWHERE_ELSE
"""A browser's PDF viewer counts as a plug-in, which `default-src` would block."""
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def _refusal(why: str) -> Response:
    advice = "Paste the whole address that `examsmith serve` printed into the address bar."
    return Response(f"{why}\n{advice}\n", 403, mimetype="text/plain")


@dataclass(frozen=True)
class Gate:
    port: int
    token: str

    @property
    def cookie(self) -> str:
        """Cookies take no notice of ports, so two apps at once need two names."""
        return f"examsmith-{self.port}"

    def _is_token(self, offered: str) -> bool:
        return compare_digest(offered.encode(errors="replace"), self.token.encode())

    def check(self) -> Reply | None:
        """None lets the request through."""
        host = request.headers.get("Host", "")
        ports = (f":{self.port}", *[""] * (self.port == 80))
        # A site that points its own name at this computer still sends that name.
        if host not in [name + port for name in (HOST, "localhost") for port in ports]:
            return _refusal("The app does not answer to that name.")
        is_reading = request.method in ("GET", "HEAD")
        own = f"http://{host}"
        is_own_origin = request.headers.get("Origin", own if is_reading else "") == own
        site = request.headers.get("Sec-Fetch-Site", "none")
        if not is_own_origin or site not in ("same-origin", "none"):
            return _refusal("The app takes requests only from its own pages.")
        if is_reading and self._is_token(request.args.get("token", "")):
            reply = redirect("/", 303)
            reply.set_cookie(self.cookie, self.token, httponly=True, samesite="Strict")
            return reply
        if not self._is_token(request.cookies.get(self.cookie, "")):
            return _refusal("This browser has not been let in since the app was last started.")
        return None


def limit_size() -> None:
    is_upload = request.mimetype == "multipart/form-data"
    request.max_content_length = MAX_UPLOAD_BYTES if is_upload else MAX_FORM_BYTES
    request.max_form_memory_size = MAX_FORM_BYTES


def with_safe_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response

"""A real server on a free port of this machine, and a visitor who fills in its pages' forms."""

import http.client
import json
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass
from html.parser import HTMLParser
from urllib.parse import urlencode, urlsplit

from waitress import wasyncore

import examsmith
from examsmith.web.server import open_server
from tests.samples import rows

ROD = """
title = "Tie rod"
text = "A rod of area {{ A }} carries {{ P }}."
[given]
A = { from = 100, to = 900, step = 10, unit = "mm^2" }
P = { from = 10, to = 90, step = 1, unit = "kN" }
[[step]]
name = "sigma"
formula = "P / A"
unit = "MPa"
[[step]]
name = "Q"
formula = "2 * P"
unit = "kN"
[[part]]
ask = "Find the stress."
answer = "sigma"
marks = 2
[[part]]
ask = "Find twice the load."
answer = "Q"
marks = 3
"""
ESSAY = """
title = "Hooke's law"
text = "Think of a spring."
[[part]]
kind = "written"
ask = "State the law and its limit."
marks = 4
rubric = [{ say = "States the law", marks = 2.5 }, { say = "Names the limit", marks = 1.5 }]
"""
EXAM = """title = "Class test"
seed = "first"
banks = ["questions"]
{settings}
[[section]]
questions = ["rod", "essay"]
"""
ROSTER = "student_id,name\n001,Student One\n002,Student Two\n003,Student Three\n"


def write_folder(folder, settings="", exam=EXAM, roster=ROSTER):
    (folder / "questions").mkdir(parents=True, exist_ok=True)
    files = {
        "questions/rod.toml": ROD,
        "questions/essay.toml": ESSAY,
        "exam.toml": exam.replace("{settings}", settings),
        "roster.csv": roster,
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def build(folder):
    examsmith.build(folder / "exam.toml", roster=folder / "roster.csv", out=folder / "exam")
    return folder


def keys(folder):
    return {
        (row["student_id"], row["item"]): row["value"] for row in rows(folder / "exam/keys.csv")
    }


def totals(folder):
    return {row["student_id"]: row["total"] for row in rows(folder / "results/marks.csv")}


@contextmanager
def serving(folder):
    server = open_server(folder, 0)
    thread = threading.Thread(target=server.waitress.run, daemon=True)
    thread.start()
    try:
        yield server
    finally:
        server.waitress.task_dispatcher.shutdown()
        server.waitress.trigger.pull_trigger(lambda: wasyncore.close_all(server.waitress._map))
        thread.join(5)


class _Forms(HTMLParser):
    """Each form's address and the fields that a browser would send; and the page's words."""

    def __init__(self, text):
        super().__init__()
        self.forms, self.words, self.tags, self._area, self._list = [], [], [], None, None
        self.feed(text)

    def handle_starttag(self, tag, pairs):
        own = dict(pairs)
        self.tags.append((tag, own))
        if tag == "form":
            self.forms.append((own.get("action"), {}))
        elif tag == "select":
            self._list = own["name"]
        elif tag == "option" and ("selected" in own or self._list not in self.forms[-1][1]):
            self.forms[-1][1][self._list] = own["value"]
        elif tag == "textarea":
            self._area = own["name"]
        elif tag == "input" and "name" in own:
            is_tick = own.get("type") in ("checkbox", "radio")
            if not is_tick or "checked" in own:
                self.forms[-1][1][own["name"]] = own.get("value", "on" if is_tick else "")

    def handle_data(self, data):
        self.words.append(data)
        if self._area:
            self.forms[-1][1][self._area], self._area = data.removeprefix("\n"), None


@dataclass
class Reply:
    address: str
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def parsed(self):
        return _Forms(self.body.decode())

    @property
    def words(self):
        return " ".join("".join(self.parsed.words).split())

    @property
    def data(self):
        return json.loads(self.body)

    def form(self, name):
        """By its `form` field, or the end of its address."""
        for action, fields in self.parsed.forms:
            if name == fields.get("form") or (action or self.address).split("?")[0].endswith(name):
                return action or self.address, fields
        raise AssertionError(f"no form {name} in: {self.words}")


class Visitor:
    def __init__(self, server):
        place = urlsplit(server.address)
        self.folder, self.port, self.entrance = (
            server.workspace.root,
            place.port,
            f"/?{place.query}",
        )
        self.headers = {"Origin": f"http://{place.netloc}"}
        self.headers["Cookie"] = self.send(self.entrance).headers["Set-Cookie"].split(";")[0]

    def send(self, address, body=None, **headers):
        """One request, with no redirect followed. A header that is None is left out."""
        headers = {**self.headers, **{k.replace("_", "-"): v for k, v in headers.items()}}
        if isinstance(body, dict):
            body = urlencode(body)
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            sent = {name: value for name, value in headers.items() if value is not None}
            connection.request("GET" if body is None else "POST", address.split("#")[0], body, sent)
            reply = connection.getresponse()
            return Reply(address, reply.status, reply.headers, reply.read())
        finally:
            connection.close()

    def open(self, address, body=None, **headers):
        """The page on which the browser would end up, once any long work is done."""
        reply = self.send(address, body, **headers)
        while reply.status == 303 or reply.address.startswith("/jobs/"):
            time.sleep(0.02 * (reply.status != 303))
            reply = self.send(reply.headers.get("Location", reply.address))
        return reply

    def ask(self, address, body=None):
        return self.send(address, body, Accept="application/json")

    def _from(self, page):
        return self.headers["Origin"] + page.address.split("#")[0]

    def submit(self, page, name, /, **typed):
        page = self.open(page) if isinstance(page, str) else page
        address, fields = page.form(name)
        return self.open(address, fields | typed, Referer=self._from(page))

    def upload(self, address, name, content):
        head = f'--edge\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        return self.open(
            f"{address}/upload",
            head.encode() + content + b"\r\n--edge--\r\n",
            Content_Type="multipart/form-data; boundary=edge",
            Referer=self.headers["Origin"] + address,
        )

    def enter(self, student, item, text, was=""):
        cell = {"student": student, "item": item, "text": text, "was": was}
        return self.ask("/exams/exam/answers/entry", cell)

    def grade(self):
        return self.open("/exams/exam/marks/grade", {})

import re
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

import examsmith
from examsmith.web import server as server_module
from examsmith.web.guards import MAX_FORM_BYTES, MAX_UPLOAD_BYTES
from tests.examsmith.web.serving import EXAM, ROD, Visitor, build, serving, write_folder

KEY = "/exams/exam/files/papers/keys.csv"
NEW = {"title": "Test", "pattern": "", "course": ""}


def link(path, target):
    try:
        path.symlink_to(target, target_is_directory=target.is_dir())
    except OSError:
        pytest.skip("symbolic links cannot be made here")


def test_the_command_prints_a_loopback_address_at_once_and_makes_the_folder(tmp_path):
    folder = tmp_path / "new" / "folder"
    command = [sys.executable, "-m", "examsmith", "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            printed = process.stdout.readline() + process.stdout.readline()
        finally:
            process.terminate()
    assert re.search(r"http://127\.0\.0\.1:[1-9]\d+/\?token=[\w-]{32}\n", printed)
    assert folder.is_dir()


def test_it_listens_on_loopback_with_a_new_token_and_cookie_name_each_time(tmp_path):
    with serving(tmp_path) as first, serving(tmp_path) as second:
        assert first.waitress.socket.getsockname()[0] == "127.0.0.1"
        one, other = Visitor(first), Visitor(second)
        (name, token), (other_name, other_token) = (
            each.headers["Cookie"].split("=") for each in (one, other)
        )
        assert name != other_name and token != other_token
        assert one.send("/", Cookie=f"{name}={other_token}").status == 403


def test_a_busy_port_is_an_error_only_if_it_was_asked_for(tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(examsmith.InputError, match=f"port {port} is busy"):
            examsmith.serve(tmp_path, port=port, browser=False)
        monkeypatch.setattr(server_module, "USUAL_PORT", port)
        server = server_module.open_server(tmp_path, None)
        server.waitress.close()
        assert urlsplit(server.address).port != port
    with pytest.raises(examsmith.InputError, match="from 1 to 65535"):
        examsmith.serve(tmp_path, port=70000, browser=False)


def test_the_token_is_swapped_for_a_strict_cookie(visitor):
    reply = visitor.send(visitor.entrance, Cookie=None)
    assert (reply.status, reply.headers["Location"]) == (303, "/")
    assert {"HttpOnly", "SameSite=Strict"} <= set(reply.headers["Set-Cookie"].split("; "))


def test_nothing_is_served_without_the_token(teacher):
    assert teacher.send(KEY).status == 200
    for address in (KEY, "/", "/static/app.css", "/nowhere", "/?token=", "/?token=%C3%A9"):
        for cookie in (None, f"examsmith-{teacher.port}=", f"examsmith-{teacher.port}=guess"):
            reply = teacher.send(address, Cookie=cookie)
            assert (reply.status, reply.headers["Set-Cookie"]) == (403, None)
    assert teacher.send("/new" + teacher.entrance[1:], NEW, Cookie=None).status == 403


def test_another_host_name_is_refused_even_with_the_token(visitor):
    for host in (f"other.invalid:{visitor.port}", "127.0.0.1", f"127.0.0.1:{visitor.port}.invalid"):
        for address in ("/", visitor.entrance):
            assert visitor.send(address, Host=host, Origin=None).status == 403
    assert visitor.send("/", Host=f"localhost:{visitor.port}", Origin=None).status == 200


def test_requests_from_other_pages_are_refused(visitor):
    for origin in ("http://other.invalid", "null", "http://127.0.0.1", None):
        assert visitor.send("/new", NEW, Origin=origin).status == 403
    assert visitor.send("/", Origin="http://other.invalid").status == 403
    for site in ("cross-site", "same-site"):
        assert visitor.send("/", Origin=None, Sec_Fetch_Site=site).status == 403
        assert visitor.send("/new", NEW, Sec_Fetch_Site=site).status == 403
    assert not list(visitor.folder.iterdir())
    assert visitor.send("/new", NEW, Sec_Fetch_Site="same-origin").status == 303


def test_an_error_never_sends_the_browser_to_another_site(visitor):
    for referer in ("http://other.invalid/page", f"{visitor.headers['Origin']}//other.invalid"):
        reply = visitor.send("/new", NEW | {"pattern": "none"}, Referer=referer)
        assert (reply.status, reply.headers["Location"]) == (400, None)


def test_every_reply_has_a_strict_policy_and_is_not_cached(teacher):
    for address in ("/", "/nowhere", KEY, f"{KEY}?view=1"):
        headers = teacher.send(address).headers
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy
        assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == (
            "no-store",
            "nosniff",
        )
    assert headers["Content-Disposition"].startswith("attachment")


def test_names_in_addresses_and_forms_cannot_leave_the_folder(teacher, tmp_path):
    write_folder(tmp_path / "other")
    (tmp_path / "secret.csv").write_text("private")
    for address in (
        "/exams/exam/files/papers/../../secret.csv",
        "/exams/exam/files/papers/..%2F..%2Fsecret.csv",
        f"/exams/exam/files/results/{tmp_path / 'secret.csv'}",
        "/exams/exam/files/papers/record.sqlite",
        "/exams/..%2Fother%2Fexam/",
        "/static/../../../pyproject.toml",
        "/bank?exam=../other/exam",
        "/bank/question?id=../../other/questions/rod",
        "/own/edit?id=../../other/questions/rod",
        "/own/edit?" + f"copy={tmp_path / 'other/questions/rod.toml'}",
        "/exams/exam/class/check/..",
    ):
        assert teacher.open(address).status in (308, 400, 404), address
    for name in ("../../escaped", "/escaped", "..\\escaped", "C:escaped", "nul", ""):
        assert (
            "cannot be a question's name"
            in teacher.open("/own/save", {"id": name, "text": ROD}).words
        )
    page = teacher.upload("/exams/exam/answers", "../../../escaped.csv", b"id,1a\n001,5\n")
    teacher.submit(page, page.address, do="add")
    assert list(tmp_path.rglob("escaped*")) == [teacher.folder / "answers/escaped.csv"]
    teacher.open("/exams/exam/answers/remove", {"file": tmp_path / "secret.csv"})
    assert (tmp_path / "secret.csv").exists()


@pytest.mark.parametrize("key", ["banks", "logo", "fonts", "templates"])
def test_an_exam_cannot_name_anything_outside_the_folder(visitor, tmp_path, key):
    outside = write_folder(tmp_path / "outside")
    for name in ("../outside", outside.as_posix()):
        exam = EXAM.replace('banks = ["questions"]', "") if key == "banks" else EXAM
        write_folder(visitor.folder, f"{key} = '{name}'", exam)
        for address, body in (
            ("specimen.pdf", None),
            ("build", {}),
            ("online/qti", {"variants": 1}),
        ):
            assert "leads outside the folder" in visitor.open(f"/exams/exam/{address}", body).words
    assert not (visitor.folder / "exam").exists()


def test_nor_can_the_exam_as_it_was_recorded(visitor, tmp_path):
    (tmp_path / "outside").mkdir()
    build(write_folder(visitor.folder, "templates = '../outside'"))
    write_folder(visitor.folder)
    visitor.enter("001", "1a", "5")
    assert "leads outside the folder" in visitor.grade().words


@pytest.mark.parametrize(
    ("name", "address", "body"),
    [
        ("roster.csv", "/exams/exam/class", None),
        ("exam/keys.csv", KEY, None),
        ("exam/papers/001.pdf", "/exams/exam/files/papers/papers.zip", None),
        ("questions/rod.toml", "/own/edit?id=rod", None),
        ("questions/rod.toml", "/bank", None),
        ("templates/typst/paper.typ.j2", "/exams/exam/specimen.pdf", None),
        ("answers/typed.csv", "/exams/exam/answers/typing", None),
        ("results/review.csv", "/exams/exam/marks/grade", {}),
        (".roster.csv.draft", "/exams/exam/class/add", {"id": "9", "student": ""}),
    ],
)
def test_a_link_to_a_file_outside_is_not_followed(teacher, tmp_path, name, address, body):
    secret, path = tmp_path / "secret", teacher.folder / name
    secret.write_text("student_id\nprivate\n")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    link(path, secret)
    words = teacher.open(address, body).words
    assert "leads outside the folder" in words and "private" not in words
    assert secret.read_text() == "student_id\nprivate\n"


def test_nothing_is_written_through_a_link_to_a_folder_outside(teacher, tmp_path):
    (outside := tmp_path / "outside").mkdir()
    link(teacher.folder / "exam/solutions", outside)
    assert "leads outside" in teacher.open("/exams/exam/build", {"solutions": "on"}).words
    link(teacher.folder / "answers", outside)
    assert "leads outside" in teacher.enter("001", "1a", "5").data["error"]
    assert not list(outside.iterdir())


def test_uploads_and_forms_are_limited(teacher):
    page = teacher.upload("/exams/exam/answers", "big.csv", b"x" * MAX_UPLOAD_BYTES)
    assert "files up to 20 MB" in page.words and "Upload a file" in page.words
    assert teacher.send("/exams/exam/class/upload", {"pasted": "x" * MAX_FORM_BYTES}).status == 413
    assert not (teacher.folder / ".uploads").exists()
    assert "at most 500" in teacher.enter("001", "1a", "1" * 501).data["error"]


def test_all_text_is_escaped(visitor):
    odd = "<x-odd x-odd=1>\"' x-odd=1 {{7*7}}"
    quoted = odd.replace('"', '""')
    exam = EXAM.replace('"Class test"', f"'''{odd}'''") + f"title = '''{odd}'''\n"
    write_folder(visitor.folder, exam=exam, roster=f'student_id,name\n<x-odd>,"{quoted}"\n')
    (visitor.folder / "questions/rod.toml").write_text(
        ROD.replace('"Tie rod"', f"'''{odd}'''").replace("A rod", "<x-odd> </textarea> A rod")
    )
    build(visitor.folder)
    visitor.enter("<x-odd>", "1a", odd)
    visitor.grade()
    student = "student=%3Cx-odd%3E"
    addresses = (
        *("", "details", "class", "papers", "answers/typing", "marks", "marks/review"),
        *(f"marks/script?{student}", "marks/written?question=essay&part=0", "marks/corrections"),
    )
    pages = [visitor.open(f"/exams/exam/{each}") for each in addresses]
    pages += map(visitor.open, ("/", "/own", "/own/edit?id=rod", "/bank/question?id=rod"))
    pages += map(visitor.open, ("/bank?q=%22%3E%3Cx-odd%3E", "/bank?topic=%3Cx-odd%3E"))
    for address in ("answers", "class"):
        table = f'student_id,1a,"{quoted}"\n<x-odd>,"{quoted}",1\n'
        pages.append(visitor.upload(f"/exams/exam/{address}", "<x-odd>.csv", table.encode()))
    pages.append(sheet := visitor.ask(f"/exams/exam/answers/sheet?{student}"))
    sheet.body = sheet.data["html"].encode()
    for page in pages:
        assert b"&lt;x-odd" in page.body, page.address
        assert not [tag for tag, own in page.parsed.tags if tag == "x-odd" or "x-odd" in own]
        assert "x-odd=1 49" not in page.words

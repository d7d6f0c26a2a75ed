"""`make release-check`: install the last commit as users do, outside the checkout, and use it.

It needs git and the package index, and takes a few minutes.
"""

import os
import re
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Timer
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
SECONDS_TO_START = 120


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def expect(holds, what):
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"  ok: {what}", flush=True)


def new_environment(folder):
    venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    return folder / ("Scripts" if os.name == "nt" else "bin")


def check_web_app(folder, examsmith):
    command = [examsmith, "serve", "web", "--no-browser"]
    options = {"cwd": folder, "env": ENVIRONMENT, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **options) as server:
        deadline = Timer(SECONDS_TO_START, server.kill)
        deadline.start()
        try:
            found = (re.search(r"(http://127\.0\.0\.1:\d+)\S*", line) for line in server.stdout)
            address = next(filter(None, found), None)
            expect(address, "the web app prints a loopback address")
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
            page = browser.open(address[0], timeout=60).read().decode()
            assets = re.findall(r'(?:href|src)="(/[^"]+\.(?:css|js)\b[^"]*)"', page)
            is_whole = all(browser.open(address[1] + each, timeout=60).read() for each in assets)
            expect("Examsmith" in page and assets and is_whole, "it serves its page and assets")
        finally:
            deadline.cancel()
            server.terminate()


def check_installed(folder, programs):
    examsmith = programs / "examsmith"
    place = run(folder, programs / "python", "-c", "import examsmith; print(examsmith.__file__)")
    expect(Path(place.strip()).resolve().is_relative_to(folder), "the installed copy is in use")
    run(folder, examsmith, "demo", "demo")
    made = [len(list(folder.glob(f"demo/{each}/*.pdf"))) for each in ("exam/papers", "results/*")]
    expect(made == [30, 29], "the demo builds 30 papers, and marks the 29 who sat it")
    run(folder, examsmith, "practice", "demo/exam.toml", "--variants", "3", "--out", "quiz.html")
    expect("<script" in (folder / "quiz.html").read_text(encoding="utf-8"), "the quiz is written")
    (folder / "web").mkdir()
    check_web_app(folder, examsmith)


def main():
    with TemporaryDirectory() as name:
        scratch, address = Path(name).resolve(), f"git+{ROOT.as_uri()}"
        for source in ("wheel", "git"):
            print(f"From {source}, on Python {sys.version.split()[0]}:", flush=True)
            folder = scratch / source
            programs = new_environment(folder / "environment")
            pip, target = (programs / "python", "-m", "pip"), address
            if source == "wheel":
                run(folder, *pip, "wheel", "--no-deps", address)
                (target,) = folder.glob("*.whl")
            run(folder, *pip, "install", "--no-compile", target)
            check_installed(folder, programs)


if __name__ == "__main__":
    main()

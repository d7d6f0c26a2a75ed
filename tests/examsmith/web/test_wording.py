import ast
import re
from pathlib import Path

import generator
import grader
from examsmith.web.wording import in_plain_words

# These name options that the app never passes on.
NOT_REACHED = ("--set", "--out", "--jobs")


def messages(path):
    """Each string in a module, with a word in place of every value."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    pieces = {id(v) for n in ast.walk(tree) if isinstance(n, ast.JoinedStr) for v in n.values}
    pieces |= {id(n.value) for n in ast.walk(tree) if isinstance(n, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            yield "".join(v.value if isinstance(v, ast.Constant) else "x" for v in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield "" if id(node) in pieces else node.value


def test_no_message_that_the_app_can_show_names_an_option():
    files = [f for package in (generator, grader) for f in Path(package.__path__[0]).rglob("*.py")]
    found = [
        text for file in files for text in messages(file) if re.search(r"(?:^| )--[a-z]", text)
    ]
    assert len(found) > 10
    plain = [in_plain_words(text, Path("folder")) for text in found]
    assert [t for t in plain if "--" in t and not any(option in t for option in NOT_REACHED)] == []

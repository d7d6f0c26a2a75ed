import random
from datetime import date

import openpyxl
import pytest

from generator.roster import Student
from generator.tables.writing import Sheet, write_xlsx
from grader.answer_files import NoticeKind, read_answers
from question_bank.errors import InputError

STUDENTS = [
    Student("001", "Al Ng", {"email": "al@x.edu"}),
    Student("002", "Bo Li", {"email": "bo@x.edu"}),
    Student("ME103", "Cy Rao"),
]
ITEMS = ["1a", "1b", "2"]
WIDE = "student_id,1a,1b,2\n"


@pytest.fixture
def read(tmp_path):
    def read(*contents, columns=None, students=STUDENTS):
        paths = [tmp_path / f"file{number}.csv" for number, _ in enumerate(contents, 1)]
        for path, content in zip(paths, contents, strict=True):
            path.write_text(content, encoding="utf-8")
        return read_answers(paths, students, ITEMS, columns)

    return read


def texts(answers):
    return {id: [entry.text for entry in row.values()] for id, row in answers.entries.items()}


def doubted(answers):
    rows = answers.entries.items()
    return [(id, item) for id, row in rows for item, entry in row.items() if entry.doubt]


def subjects(answers, kind):
    return [each for notice in answers.notices if notice.kind is kind for each in notice.subjects]


@pytest.mark.parametrize(
    "content",
    [
        WIDE + "001,12.5 kN,,B\n",
        "Test 1\n\nS.No;Roll No.;Name;Q2;Q1A;1(b)\n1;001;Al Ng;B;12.5 kN\n",
        "student_id,item,answer\n001,1a,12.5 kN\n001,Q1(b),\n001,2a,B\n",
        "Answer,Question,Part,Reg No\n12.5 kN,1,a,001\n,1,b,001\nB,2,,001\n",
    ],
)
def test_wide_and_long_forms(read, content):
    answers = read(content)
    assert texts(answers) == {"001": ["12.5 kN", "", "B"]}
    assert [notice.kind for notice in answers.notices] == [NoticeKind.ABSENT]


def test_absent_empty_and_unknown(read):
    answers = read("id,1a,Notes,\n001,,,\nME130,7,,\n,8,,x\n002,5,,\n")
    assert texts(answers) == {"002": ["5", "", ""]}
    assert (answers.absent, answers.empty) == (("ME103",), ("001",))
    assert subjects(answers, NoticeKind.MISSING_ITEM) == ["1b", "2"]
    assert subjects(answers, NoticeKind.UNMATCHED_COLUMN) == ["Notes", "D"]
    mistyped, nameless = answers.unplaced
    assert (mistyped.line, mistyped.answers, nameless.answers) == (3, {"1a": "7"}, {"1a": "8"})
    assert mistyped.reason.endswith("Did you mean 'ME103'?")


def test_an_unknown_item_is_kept(read):
    answers = read("id,item,answer\n001,1z,5\n001,1a,6\n")
    assert texts(answers) == {"001": ["6", "", ""]}
    assert [row.answers for row in answers.unplaced] == [{"1z": "5"}]
    assert subjects(answers, NoticeKind.UNKNOWN_ITEM) == ["001"]


def test_ids_match_loosely_only_when_unambiguous(read):
    answers = read(WIDE + "1,5\n2.0,6\nme 103,7\n")
    assert list(answers.entries) == ["001", "002", "ME103"]
    assert subjects(answers, NoticeKind.LOOSE_ID) == ["001", "002"]
    answers = read(WIDE + "1,5\n", students=[Student("01"), Student("001")])
    assert not answers.entries
    assert "could be any of '01', '001'" in answers.unplaced[0].reason


def test_repeats_that_agree_merge(read):
    answers = read(WIDE + "001,5,,\n001,5,6,\n", "id,2\n001,B\n")
    assert texts(answers) == {"001": ["5", "6", "B"]}
    assert [entry.place for entry in answers.entries["001"].values()] == [
        "file1.csv, line 2",
        "file1.csv, line 3",
        "file2.csv, line 2",
    ]
    assert (doubted(answers), subjects(answers, NoticeKind.MERGED)) == ([], ["001"])


def test_repeats_that_disagree_keep_both_texts(read):
    answers = read(WIDE + "001,5,6\n", WIDE + "001,7,6\n")
    assert doubted(answers) == [("001", "1a")]
    doubt = answers.entries["001"]["1a"].doubt
    assert "'5' (file1.csv, line 2), '7' (file2.csv, line 2)" in doubt


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("3/4/2026 10:05:00", "3/4/2026 9:55:00"),
        ("2026/03/04 1:00:00 PM GMT+5:30", "2026/03/04 11:00:00 AM GMT+5:30"),
        ("01/04/2026 08:00", "31/03/2026 09:00"),
        ("4/1/26 8:00:00", "3/31/26 9:00:00"),
    ],
)
def test_the_latest_submission_stands(read, later, earlier):
    answers = read(f"Timestamp,Roll No,1a,1b\n{later},001,7,\n{earlier},001,5,6\n")
    assert texts(answers) == {"001": ["7", "", ""]}
    assert doubted(answers) == [("001", "1b")]
    assert subjects(answers, NoticeKind.RESUBMITTED) == ["001"]


@pytest.mark.parametrize(
    "rows",
    [
        "3/4/2026 9:00,a@y.org,001,5\n4/3/2026 9:00,a@y.org,001,7\n",
        "3/4/2026 9:00,a@y.org,001,5\n3/4/2026 9:30,b@y.org,001,7\n",
        "3/4/2026 9:00,bo@x.edu,001,5\n",
    ],
)
def test_an_unclear_order_or_sender_goes_to_review(read, rows):
    assert doubted(read("Timestamp,Email Address,Roll No,1a\n" + rows)) == [("001", "1a")]


def test_google_quiz(read):
    answers = read(
        "Timestamp,Username,Total score,1a. Stress,1a. Stress [Score],1a. Stress [Feedback]\n"
        "2026/03/04 1:00:00 PM GMT+5:30,BO@x.edu,0.00 / 2,45,-- / 2,\n"
    )
    assert (texts(answers), doubted(answers)) == ({"002": ["45", "", ""]}, [])
    assert not subjects(answers, NoticeKind.UNMATCHED_COLUMN)


def test_the_id_of_microsoft_forms_is_not_a_student_id(read):
    header = "ID,Start time,Completion time,Email,Name,1a,Points - 1a,Feedback - 1a\n"
    answers = read(header + "1,3/4/26 9:00,3/4/26 9:30,bo@x.edu,Bo Li,45,2,Good\n")
    assert texts(answers) == {"002": ["45", "", ""]}
    with pytest.raises(InputError, match="None of the emails is on the roster"):
        read(header + "1,3/4/26 9:00,3/4/26 9:30,anonymous,,45,2,\n")


@pytest.mark.parametrize("row", ["001,12,5,6,B", "001,12,5,6,", "001,,,,B"])
def test_an_unquoted_decimal_comma_sends_the_row_to_review(read, row):
    answers = read(f"{WIDE}{row}\n002,1,2,A\n")
    assert doubted(answers) == [("001", item) for item in ITEMS]


def test_a_separator_after_every_row_is_harmless(read):
    assert doubted(read(f"{WIDE}001,12,5,B,\n002,1,2,A,\n")) == []


def test_dates_and_errors_in_text_go_to_review(read):
    assert doubted(read(WIDE + "001,03-Apr,3/4,#NAME?\n")) == [("001", "1a"), ("001", "2")]


def test_the_blank_sheet_filled_in_excel(tmp_path):
    path = tmp_path / "answers.xlsx"
    rows = [["student_id", "1a (kN·m)", "1b (m)", "2 (N)"], ["001"], ["002"]]
    write_xlsx(path, [Sheet("Answers", rows, text_cells=True)])
    book = openpyxl.load_workbook(path)
    book.active["B2"], book.active["C2"], book.active["D2"] = 1.234, "1,234", date(2026, 1, 2)
    book.save(path)
    answers = read_answers([path], STUDENTS, ITEMS)
    assert texts(answers) == {"001": ["1.234", "1,234", "2026-01-02"]}
    assert [each.native_number for each in answers.entries["001"].values()] == [True, False, False]
    assert (doubted(answers), answers.empty) == ([("001", "2")], ("002",))


def test_explicit_columns(read):
    columns = {"Who": "student_id", "stress": "Q1(a)", "1b": "ignore"}
    assert texts(read("Who,Stress,1b\n001,5,6\n", columns=columns)) == {"001": ["5", "", ""]}
    columns = {"Task": "item", "Wrote": "answer"}
    assert texts(read("id,Task,Wrote\n001,2,B\n", columns=columns)) == {"001": ["", "", "B"]}


@pytest.mark.parametrize(
    ("content", "columns", "message"),
    [
        ("Who,1a\n001,5\n", None, "among 'Who', '1a'.*HEADER=student_id"),
        ("id,Stress\n001,5\n", None, "among 'id', 'Stress'.*HEADER=1a"),
        (WIDE, {"1a": "9z"}, "cannot be mapped to '9z'"),
        (WIDE, {"Strain": "1a"}, "No answer file has a column 'Strain'"),
    ],
)
def test_refusals_say_how_to_map(read, content, columns, message):
    with pytest.raises(InputError, match=message):
        read(content, columns=columns)


def test_one_bad_row_never_disturbs_its_neighbours(read):
    generator = random.Random(2)
    for _ in range(300):
        bad = "".join(generator.choices('0,,,;\t""\'=-e. é', k=generator.randrange(20)))
        answers = read(f'{WIDE}001,1,2,A\nME103,{bad}\n002,3,"4,5",B\n')
        assert texts(answers)["001"] == ["1", "2", "A"]
        assert texts(answers)["002"] == ["3", "4,5", "B"]

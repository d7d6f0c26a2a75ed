import pytest

from generator.roster import Student, id_key, numbered_roster, read_roster
from question_bank.errors import InputError


@pytest.fixture
def read(tmp_path):
    def read(text, columns=None):
        path = tmp_path / "class.csv"
        path.write_text(text, encoding="utf-8")
        return read_roster(path, columns)

    return read


def people(roster):
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize(
    "header",
    [
        *("student_id", "Roll No.", "Reg. No", "Enrollment Number", " STUDENT ID ", "ID", "USN"),
        *("University Roll Number", "Hall Ticket No", "Matrikelnummer", "Roll no (8 digits)"),
    ],
)
def test_id_headers_beat_a_serial_number(read, header):
    text = f"Class list\nStudent list, May\n\nS.No,{header},Name of the Student,Batch\n1,007,Al,B\n"
    assert read(text).students == (Student("007", "Al", {"S.No": "1", "Batch": "B"}),)


def test_a_counting_id_loses_to_an_email(read):
    assert people(read("ID,Email\n1,a@x.edu\n2,b@x.edu\n")) == [("a@x.edu", ""), ("b@x.edu", "")]


def test_a_choice_between_two_id_columns_is_reported(read):
    text = "Roll No,Reg No,Name\n1,R17,Al\n2,R12,Bo\n"
    assert people(read(text)) == [("R17", "Al"), ("R12", "Bo")]
    assert "'Reg No' was taken" in read(text).notices[0]
    assert people(read(text, {"roll no": "student_id"})) == [("1", "Al"), ("2", "Bo")]


def test_moodle(read):
    (student,) = read("First name,Last name,ID number,Email address\nAl,Ng,M1,a@x.edu\n").students
    assert (student.id, student.name) == ("M1", "Al Ng")
    assert (student.details["email"], student.details["moodle_id_number"]) == ("a@x.edu", "M1")
    without_ids = read("First name,Last name,ID number,Email address\nAl,Ng,,a@x.edu\n")
    assert people(without_ids) == [("a@x.edu", "Al Ng")]
    assert "'Email address' was taken" in without_ids.notices[0]


def test_canvas(read):
    roster = read(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,10\n"Ng, Al",501,0071,ang,A,7\n"Student, Test",999,,f00,A,\n'
    )
    assert people(roster) == [("0071", "Ng, Al")]
    details = roster.students[0].details
    fixed = {key: value for key, value in details.items() if key.startswith("canvas_")}
    assert fixed == {
        "canvas_id": "501",
        "canvas_sis_user_id": "0071",
        "canvas_sis_login_id": "ang",
        "canvas_section": "A",
    }
    assert "test student" in roster.notices[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A1\nA2\n", [("A1", ""), ("A2", "")]),
        ("alice\nbob\n", [("alice", ""), ("bob", "")]),
        ("ME 01\nME 02\n", [("ME 01", ""), ("ME 02", "")]),
        ("Candidates\nA1\nA2\n", [("A1", "A1"), ("A2", "A2")]),
        ("Section-B\nA1\nA2\n", [("A1", ""), ("A2", "")]),
        ("Class of 2026\nA1\nA2\n", [("A1", ""), ("A2", "")]),
        ("A1,Al\nA2,Bo\n", [("A1", "Al"), ("A2", "Bo")]),
        ("id,name\nA1,Al\nid,name\nA2,Bo\nTotal,2\n```\n", [("A1", "Al"), ("A2", "Bo")]),
        ("id,Name,Surname\n'01,Al,Ng\n", [("01", "Al Ng")]),
        ("id\nS1\nAnna van Dijk\n", [("S1", ""), ("Anna van Dijk", "")]),
    ],
)
def test_layouts(read, text, expected):
    assert people(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\nA1,Al\n\na 1,Bo\n", "line 4: The id 'a 1' is already on line 2"),
        ("id,name\nA1,Al\n,Bo\n", "line 3: 'Bo' has nothing under 'id'"),
        ("id,name\n1.23E+11,Al\n", "line 2: .* rounded number.* as Text"),
        ("id,name\n03-Apr,Al\n", "line 2: .* a date"),
        ("id,name\n", "lists no students"),
        ("Name,Batch\nAl,B\n", "among 'Name', 'Batch'.*HEADER=student_id"),
        ("1,A1,Al\n2,A2,Bo\n", "No column of ids"),
    ],
)
def test_errors_name_the_line_and_remedy(read, text, message):
    with pytest.raises(InputError, match=f"class.csv: .*{message}"):
        read(text)


def test_mapping(read):
    text = "Title\nKod,Kto\nA1,Al\n"
    assert people(read(text, {"Kod": "student_id", "Kto": "name"})) == [("A1", "Al")]
    with pytest.raises(InputError, match="Did you mean 'Kod'"):
        read(text, {"Kodd": "student_id", "Kto": "name"})
    with pytest.raises(InputError, match="student_id or name"):
        read(text, {"Kod": "1a"})


def test_numbered_ids_do_not_depend_on_the_count():
    small, large = numbered_roster(3).students, numbered_roster(1200).students
    assert small == large[:3]
    assert (large[0].id, large[-1].id) == ("S001", "S1200")
    with pytest.raises(InputError):
        numbered_roster(0)


def test_id_key():
    assert id_key(" 21 ME\u00a0００1\u200b") == "21me001"

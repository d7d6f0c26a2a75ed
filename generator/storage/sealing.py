"""A checksum of a whole SQLite file, kept inside it.

SQLite checks its own structure but not what is stored, so one flipped bit could change a key.
"""

import sqlite3
from hashlib import sha256

_NAME = "seal"


def _checksum(connection: sqlite3.Connection) -> str:
    """Every format-1 record is sealed in this way, so it must never change."""
    tables = "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name"
    names = [name.replace('"', '""') for (name,) in connection.execute(tables)]
    digest = sha256()
    connection.text_factory = bytes
    try:
        for name in names:
            unsealed = f"WHERE name IS NOT '{_NAME}'" if name == "facts" else ""
            rows = connection.execute(f'SELECT * FROM "{name}" {unsealed} ORDER BY rowid')
            digest.update(repr([name, *(column[0] for column in rows.description)]).encode())
            for row in rows:
                digest.update(b"\0".join([v if type(v) is bytes else b"%a" % v for v in row]))
    finally:
        connection.text_factory = str
    return digest.hexdigest()


class SealedConnection(sqlite3.Connection):
    """`commit` renews the seal. Leaving a `with` block would not, so do not use one."""

    def commit(self) -> None:
        if self.in_transaction:
            self.execute("INSERT OR REPLACE INTO facts VALUES (?, ?)", (_NAME, _checksum(self)))
        super().commit()

    def is_intact(self) -> bool:
        """A file with no seal passes, so that one mended by hand can be used again."""
        self.execute("BEGIN")  # One view of the file, though another run may be writing.
        try:
            if self.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
                return False
            seal = self.execute("SELECT value FROM facts WHERE name = ?", (_NAME,)).fetchone()
            return seal is None or seal[0] == _checksum(self)
        except UnicodeDecodeError:
            return False
        finally:
            self.rollback()

"""Running a command line inside the test's own process."""

import sys
from contextlib import chdir
from unittest.mock import patch

from examsmith.cli import main


def status_of(folder, *arguments):
    with chdir(folder), patch.object(sys, "argv", ["examsmith", *arguments]):
        try:
            main()
        except SystemExit as stop:
            return stop.code

"""The class report: one HTML file that needs no network and no JavaScript."""

from grader.report.page import write_report

__all__ = ["write_report"]

"""From an exam file and a roster to drawn papers, the record and the printed files."""

"""The reference solver. Pure mechanics in N, m and rad; it knows nothing of exams."""

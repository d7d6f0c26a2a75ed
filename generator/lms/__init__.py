"""Question banks for learning management systems: Moodle XML, and QTI for Canvas."""

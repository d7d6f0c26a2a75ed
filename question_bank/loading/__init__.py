"""From the text of a question file to a `Question`, with every name and unit checked."""

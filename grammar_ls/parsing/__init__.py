"""Running a grammar on input: the tokenizer and the three kinds of parser."""

"""``pyshim scan``: find the calls (`references`), check them (`checks`, `analysis`), and report (`report`, `text`)."""

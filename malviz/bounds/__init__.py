"""Lower bounds that take no search, one a file, and the table of them."""

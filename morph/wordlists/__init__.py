"""Lists and tables of words, as people save them."""

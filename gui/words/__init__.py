"""The Words view: the word list, the add form and the paradigm."""

"""Which of a cell's parallel forms are usual, going by how often each is used."""

"""The whole lexicon as one minimal transducer, in the file formats that other programs load."""

"""The Text view: coverage, missing words, morphemes and Constraint Grammar."""

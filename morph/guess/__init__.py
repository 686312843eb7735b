"""The guesser: propose, verify, rank, ask, explain."""

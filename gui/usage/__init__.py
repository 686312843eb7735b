"""Proposals of which parallel forms are rare, from a frequency list or a corpus."""

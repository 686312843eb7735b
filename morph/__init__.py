"""Linguistics as plain values and functions: no Qt, no database, and no language by name."""

"""The exports that are kept up to date: their dialog, and their state in the status line."""

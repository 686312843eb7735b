"""The SQLite file: its tables, transactions, journal, indexes and backups."""

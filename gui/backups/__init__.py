"""Automatic backups, and going back to one."""

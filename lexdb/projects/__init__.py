"""Imported lexc projects: reading them in, correcting what was inferred, and giving them back."""

from lexdb.projects.exporting import export_project, project_files, write_back
from lexdb.projects.importing import edit_sources, import_project

__all__ = ["edit_sources", "export_project", "import_project", "project_files", "write_back"]

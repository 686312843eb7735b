"""The main window: start view, menus, status line and looks."""

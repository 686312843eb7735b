"""Language folders: reading them, and writing them back."""

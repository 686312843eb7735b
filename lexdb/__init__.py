"""The lexicon file, the service that changes it, and the `lexdb` command."""

"""The Review view, in which drafts are approved."""

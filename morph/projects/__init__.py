"""Projects that others wrote: what can be inferred of them, and how their files are patched."""

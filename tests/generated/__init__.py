"""Programs that nobody wrote, and what must hold of them. docs/testing.md is the guide."""

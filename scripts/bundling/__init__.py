"""Builds the downloads that bring their own Python; docs/bundles.md says how."""

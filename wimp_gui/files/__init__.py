"""A window's dealings with the outside: opening, saving, importing, exporting and the clipboard."""

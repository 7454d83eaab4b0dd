"""The Wimp editor and its command line. Nothing in this package is a library; that is `solver`."""

"""Modules that are imported when they are first used, so that the window's start does not wait for them."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = ["Deferred", "formats", "np"]


class Deferred:
    """Stands in for the module of this name. Unlike importlib's lazy loader, it is safe to use from two threads."""

    def __init__(self, name: str) -> None:
        self.__name = name

    def __getattr__(self, attribute: str) -> Any:
        setattr(self, attribute, found := getattr(import_module(self.__name), attribute))
        return found


if TYPE_CHECKING:
    import numpy as np

    from solver import formats
else:
    np, formats = Deferred("numpy"), Deferred("solver.formats")

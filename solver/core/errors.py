"""The one error that bad input raises."""

Place = int | str  # a line number, or words such as "arc 3"


class InputError(ValueError):
    """Input that cannot be used. The message is for a person, and names the cause and the place."""


def where(place: Place) -> str:
    return f"line {place}" if isinstance(place, int) else place


def fault(place: Place, cause: object) -> InputError:
    return InputError(f"{where(place)}: {cause}")


def quoted(value: object, limit: int = 40) -> str:
    """A user's text as it stands in a message: in quotes, on one line, and cut if it is long."""
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(value)[: limit + 1])
    return f"'{text}'" if len(text) <= limit else f"'{text[:limit]}…'"

"""Reading bracket polynomials from text."""

from typing import Any


def parse(algebra: Any, text: str) -> Any:
    """The element of ``algebra`` that ``text`` spells."""
    raise NotImplementedError

r"""
Bracket algebra and straightening for SageMath.

EXAMPLES::

    sage: from sage_brackets import BracketAlgebra
    sage: B = BracketAlgebra(QQ, 3, 6)
    sage: f = B[1, 4, 6] * B[2, 3, 5]
    sage: f.straighten()
    [135][246] - [125][346] - [123][456]
"""

try:
    # Under plain Python, importing a part of Sage before the whole is a circular import.
    import sage.all  # noqa: F401
except ModuleNotFoundError as error:
    if error.name not in ("sage", "sage.all"):
        raise
    raise ModuleNotFoundError(
        "sage_brackets needs SageMath. In the source folder of sage-brackets, run "
        "'sage -pip install .' if you have Sage, or 'pip install \".[passagemath]\"' to get it",
        name=error.name,
    ) from None

from . import catalog
from ._algebra.parent import BracketAlgebra
from .dual_brackets import DualBracketAlgebra
from .grassmann_cayley import GrassmannCayleyAlgebra

__all__ = [
    "BracketAlgebra",
    "DualBracketAlgebra",
    "GrassmannCayleyAlgebra",
    "catalog",
]

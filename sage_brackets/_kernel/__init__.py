"""The compiled kernels. They know nothing of Sage, so one build serves every version."""

import warnings
from importlib import import_module
from typing import Any

native: Any
try:
    native = import_module(".native", __name__)
except ImportError as error:
    native = None
    warnings.warn(
        f"sage_brackets has no compiled kernel ({error}), so it straightens in Python, which "
        "is far slower; install a C++ compiler and then install sage-brackets again",
        RuntimeWarning,
        stacklevel=2,
    )

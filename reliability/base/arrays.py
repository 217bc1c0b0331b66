"""Type names for vectorised formulas."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

# One number or an array of them. NumPy's stubs cannot follow a formula that serves both.
Real: TypeAlias = Any

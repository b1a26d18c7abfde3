"""Names for the array types that cross module boundaries."""

import numpy as np
from numpy.typing import NDArray

Codes = NDArray[np.uint8]  # letters, as indices into an alphabet
Bytes = NDArray[np.uint8]
Bits = NDArray[np.uint16]
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

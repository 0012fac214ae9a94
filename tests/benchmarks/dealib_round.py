"""Times one round in dealib, in its own environment. Arguments: DATA.npy, the inputs, crs or vrs."""

import sys
import time

import dealib
import numpy as np

if __name__ == "__main__":
    data, inputs = np.load(sys.argv[1]), int(sys.argv[2])
    start = time.perf_counter()
    dealib.dea(data[:, :inputs], data[:, inputs:], rts=sys.argv[3], orientation="input")
    print(time.perf_counter() - start)

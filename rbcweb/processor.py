"""Which of Polars' builds this processor can run."""

import os

import numpy as np

_MODERN = ({"X86_V3"}, {"AVX2", "FMA3"})  # as NumPy names it from 2.4, and before


def choose_polars_runtime() -> None:
    """On x86 both are installed, and Polars takes the compatible one unless told before it is imported."""
    extensions = np.show_config(mode="dicts")["SIMD Extensions"]
    present = {*extensions.get("baseline", ()), *extensions.get("found", ())}
    if any(needed <= present for needed in _MODERN):
        os.environ.setdefault("POLARS_PREFER_PKG", "32")

"""Alignment models as data, and the kernels that read them."""

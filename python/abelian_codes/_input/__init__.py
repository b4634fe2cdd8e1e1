"""Readers of arrays and polynomials. Text goes to the library's own, so it means the same."""

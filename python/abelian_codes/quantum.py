"""Quantum CSS codes and two-block codes."""

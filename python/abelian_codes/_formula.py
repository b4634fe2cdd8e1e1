"""Closed forms of Γ for Reed-Muller codes."""

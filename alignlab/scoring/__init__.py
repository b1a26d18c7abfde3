"""Substitution scores and gap costs."""

"""The parts of fit_ar.py."""

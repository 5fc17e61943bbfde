"""The parts of fit_he.py."""

"""The parts of scripts/speed."""

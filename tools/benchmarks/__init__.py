"""The parts of remake_benchmarks.py."""

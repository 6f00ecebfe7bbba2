"""Measures fa against its peers, its targets and its own smaller inputs."""

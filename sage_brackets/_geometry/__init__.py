"""The parts of the Grassmann-Cayley algebra."""

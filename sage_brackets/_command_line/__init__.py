"""The parts of the command line. Its arguments and its source are read before Sage starts."""

"""The bracket algebra as a Sage parent, and its elements."""

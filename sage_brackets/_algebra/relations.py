"""The syzygies of a bracket algebra, and Rota's matrix."""


class Relations:
    """The methods of the parent that come from the paper."""

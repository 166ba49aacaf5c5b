from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol

_Row = tuple[int, ...]
_Monomial = tuple[_Row, ...]
_Slot = Any  # an index, or None for a gap; never two gaps in a pair

class _Monitor(Protocol):
    def resources(self) -> tuple[int, int]: ...
    def progress(self, terms: int) -> None: ...

FIRST_UNKNOWN: int
SMALL_TABLEAU: int
GREATEST_MODULUS: int

class Table:
    def __len__(self) -> int: ...
    def find(self, monomial: _Monomial) -> int | None: ...
    def items[Value](
        self, pool: Sequence[Value], ordered: bool, monitor: _Monitor
    ) -> Iterator[tuple[_Monomial, Value]]: ...
    def fill_column[Value](
        self, matrix: object, column: int, pool: list[Value], basis: Table
    ) -> None: ...
    def samples(self, monitor: _Monitor) -> list[_Monomial]: ...
    def select(self, blocks: Iterable[int], monitor: _Monitor) -> tuple[Table, list[int]]: ...
    def merge(self, other: Table, monitor: _Monitor) -> tuple[Table, list[tuple[_Slot, _Slot]]]: ...
    def renumber(self, images: Iterable[int | None], monitor: _Monitor) -> Table: ...
    def evaluate(
        self, bracket_value: Callable[[_Row], int], monitor: _Monitor
    ) -> list[tuple[int, int, int]]: ...
    def flatten(self, degree: int, width: int, monitor: _Monitor) -> tuple[bytes, bytes]: ...

class PolynomialPool:
    def __len__(self) -> int: ...
    def number_of_terms(self) -> int: ...
    def terms(self, slot: int) -> list[tuple[int, int]]: ...
    def monomial(self, number: int) -> list[tuple[int, int]]: ...
    def value(self, number: int) -> int: ...

_Answer = tuple[Table, list[int] | PolynomialPool]

class Operand:
    degree: int
    def __init__(
        self,
        dimension: int,
        loose: dict[Any, int],
        table: Table | None = None,
        pool: list[int] | PolynomialPool | None = None,
    ) -> None: ...
    def __len__(self) -> int: ...
    def replaced(
        self,
        row_image: Callable[[_Row], tuple[_Row, int]],
        dimension: int,
        is_derivation: bool,
        monitor: _Monitor,
    ) -> Operand: ...
    def evaluate(
        self,
        bracket_value: Callable[[_Row], list[int]],
        modulus: int,
        monic: list[int],
        monitor: _Monitor,
    ) -> list[int]: ...

class Evaluator:
    def __init__(self, operand: Operand, prime: int, monitor: _Monitor) -> None: ...
    def at(self, coordinates: list[int], monitor: _Monitor) -> int: ...

class Divisor:
    def __init__(self, operand: Operand, lead: _Monomial, coefficient: int) -> None: ...

def multiply(
    products: list[list[tuple[Operand, int]]],
    modulus: int,
    monitor: _Monitor,
    route: str | None = None,
) -> _Answer: ...
def divide(
    dividend: Operand,
    divisors: list[Divisor],
    modulus: int,
    exact: bool,
    integral: bool,
    monitor: _Monitor,
    route: str | None = None,
) -> tuple[dict[int, _Answer], _Answer, int] | None: ...
def unflatten(
    entries: bytes, slots: bytes, dimension: int, width: int, monitor: _Monitor
) -> tuple[Table, list[int]]: ...
def pack(monomials: Iterable[_Monomial], dimension: int, monitor: _Monitor) -> Table: ...
def straighten(
    terms: dict[_Monomial, int],
    dimension: int,
    monitor: _Monitor,
    route: str | None = None,
    modulus: int = 0,
) -> _Answer: ...
def fill_permuted(
    matrix: object,
    basis: list[_Monomial],
    dimension: int,
    images: Iterable[int],
    convert: Callable[[int], object],
    monitor: _Monitor,
) -> None: ...
def groebner_basis(
    generators: list[dict[_Monomial, int]],
    dimension: int,
    most_uses: list[int | None],
    most_rows: int | None,
    modulus: int,
    monitor: _Monitor,
) -> list[dict[_Monomial, int]] | None: ...
def anneal(
    terms: dict[_Monomial, int],
    dimension: int,
    stages: Iterable[tuple[int, int]],
    seed: int,
    negatives: list[int],
    add: Callable[[int, int], tuple[int, int]],
    padding: int,
    monitor: _Monitor,
) -> dict[_Monomial, int]: ...
def force_width(bits: int) -> None: ...

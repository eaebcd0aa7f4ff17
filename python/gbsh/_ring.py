"""A ring, as `python/src/given.rs` reads it."""

from dataclasses import dataclass


@dataclass
class Ring:
    modulus: int | None
    root: tuple[str, list[int]] | None
    parameters: list[str]
    variables: list[str]
    order: str
    is_integral: bool

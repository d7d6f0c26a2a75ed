"""Random numbers that are a pure function of who asks, and for what.

A library's generator may change between versions. These come from BLAKE2 and SplitMix64 alone,
so the same seed gives the same paper on any machine, and no draw disturbs another.
"""

import json
from collections.abc import Sequence
from hashlib import blake2b
from typing import TypeVar

import numpy as np

from question_bank.formula.evaluation import Array

_Item = TypeVar("_Item")


def stable_hash(*parts: object) -> int:
    digest = blake2b(json.dumps(parts).encode(), digest_size=8).digest()
    return int.from_bytes(digest, "big")


def _mixed(state: Array) -> Array:
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.asarray(state ^ (state >> np.uint64(31)))


def indexes(streams: Array, attempts: Array, purpose: str, size: int) -> Array:
    """For each stream and attempt, a whole number below `size`."""
    start = _mixed(streams ^ np.uint64(stable_hash(purpose)))
    state = start + (attempts.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray(_mixed(state) % np.uint64(size), dtype=np.int64)


def fraction(*purpose: object) -> float:
    """A number from 0 up to 1."""
    return (stable_hash(*purpose) >> 11) / 2**53


def shuffled(items: Sequence[_Item], *purpose: object) -> list[_Item]:
    order = sorted(range(len(items)), key=lambda index: stable_hash(*purpose, index))
    return [items[index] for index in order]

"""Pack tables into compressed blocks, which `page/scripts/data.js` unpacks one at a time, when it needs them.

A block of a table is the length of its JSON in four bytes, that JSON, which holds the text columns, and then the
numbers as doubles, column after column. The first bytes of all doubles come first, then their second bytes, and so on,
since most of these runs are nearly constant and compress to nothing.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

ROWS_A_BLOCK = 16_384


class Packer:
    """Collects blocks as Base64, in which no name can be taken for markup."""

    def __init__(self) -> None:
        self.blocks: list[str] = []

    def add_json(self, value: object) -> int:
        """Add one block and return its number."""
        return self._add(_json(value))

    def add_table(self, columns: Mapping[str, Any], decimals: Mapping[str, int]) -> dict[str, Any]:
        """Add columns that are sorted by `key`, and return their layout. No key is split between blocks."""
        keys = np.asarray(columns["key"])
        texts = {name: column for name, column in columns.items() if column.dtype == object}
        scales = {name: 10 ** decimals.get(name, 0) for name in columns if name not in texts}
        numbers = np.stack([_whole(columns[name], scale) for name, scale in scales.items()])

        starts = np.unique(np.searchsorted(keys, keys[::ROWS_A_BLOCK])).tolist()
        blocks = []
        for start, end in pairwise([*starts, len(keys)]):
            text = _json({name: column[start:end].tolist() for name, column in texts.items()})
            planes = numbers[:, start:end].ravel().view(np.uint8).reshape(-1, 8).T.tobytes()
            number = self._add(len(text).to_bytes(4, "little") + text + planes)
            blocks.append({"first_key": int(keys[start]), "number": number})
        return {"scales": scales, "blocks": blocks}

    def _add(self, content: bytes) -> int:
        self.blocks.append(base64.b64encode(zlib.compress(content, level=3)).decode())
        return len(self.blocks) - 1


def _whole(column: Any, scale: int) -> np.ndarray[Any, np.dtype[np.float64]]:
    """Scale and round a column, with NaN for null. Adding zero turns -0 into 0."""
    return np.asarray(np.round(np.ma.filled(column.astype(float), np.nan) * scale) + 0.0, dtype="<f8")


def _json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()

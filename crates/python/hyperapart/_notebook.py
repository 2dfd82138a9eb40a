"""Showing a result in a notebook, with a link that opens it in the page."""

import base64
import json
import os
import zlib
from typing import Any
from urllib.parse import quote, urlsplit

from ._errors import BadInputError

# Where `cargo xtask serve` puts the page.
_DEFAULT_ADDRESS = "http://127.0.0.1:8080/"
# The page's limits on a link: see web/src/share/link.rs.
_MAX_FRAGMENT_BYTES = 16_000
_MAX_JSON_BYTES = 200_000

_chosen_address: str | None = None


def set_page_address(address: str | None) -> None:
    """Says where the page is hosted, for the links of results.

    With `None`, the environment variable `HYPERAPART_PAGE` says it, or else it is where `cargo xtask serve` puts it.
    """
    global _chosen_address
    _chosen_address = None if address is None else _checked(address)


def _checked(address: str) -> str:
    if urlsplit(address).scheme not in ("http", "https"):
        raise BadInputError(f"the address of the page must start with http:// or https://, unlike {address!r}")
    # Brackets and spaces would end the link in Markdown.
    return quote(address.partition("#")[0], safe="/:?&=%@+,;[]")


def link(snapshot: dict[str, Any]) -> str | None:
    """The page's link of version 1, unless the snapshot is too large for one."""
    data = json.dumps(snapshot, separators=(",", ":")).encode()
    if len(data) >= _MAX_JSON_BYTES:
        return None
    fragment = "v1=" + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")
    address = _chosen_address or _checked(os.environ.get("HYPERAPART_PAGE") or _DEFAULT_ADDRESS)
    return f"{address}#{fragment}" if len(fragment) <= _MAX_FRAGMENT_BYTES else None


def displayed(latex: str) -> str:
    """A displayed formula, which no symbol's name can end or turn into HTML."""
    escapes = str.maketrans({"$": r"\mathdollar ", "<": r"\lt ", ">": r"\gt ", "`": "'", "\n": " ", "\r": " "})
    return f"$${latex.strip().translate(escapes)}$$"

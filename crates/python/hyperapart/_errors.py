"""The exceptions, one for each exit status of the command."""

import json


class HyperapartError(Exception):
    """Why a call has no result."""

    def __init__(self, message: str, hint: str | None = None, span: tuple[int, int] | None = None) -> None:
        super().__init__(message, hint, span)
        self.message = message
        self.hint = hint
        """What can be done about it."""
        self.span = span
        """The start and the end of the UTF-8 bytes of the text that are at fault."""

    def __str__(self) -> str:
        return self.message if self.hint is None else f"{self.message}\n  hint: {self.hint}"


class BadInputError(HyperapartError, ValueError):
    """The input or an option cannot be read, or has no meaning."""


class ImpossibleError(HyperapartError):
    """It is proven that no decomposition meets the options."""


class LimitError(HyperapartError):
    """A limit on size or work was reached."""


class TimeLimitError(LimitError):
    """The seconds of `timeout` have passed."""


class InternalError(HyperapartError):
    """A bug in hyperapart. No result is given."""


def from_json(text: str) -> HyperapartError:
    failure = json.loads(text)
    if failure["class"] == "stopped":
        return TimeLimitError("the limit on time was reached", "allow more seconds with `timeout`")
    classes = {"bad-input": BadInputError, "impossible": ImpossibleError, "limit": LimitError}
    span = failure["span"] and (failure["span"]["start"], failure["span"]["end"])
    return classes.get(failure["class"], InternalError)(failure["message"], failure["hint"], span)

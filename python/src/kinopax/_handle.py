"""What the classes share that stand for a value in the JVM."""

from typing import Any, NoReturn, TypeVar

_Self = TypeVar("_Self", bound="Handle")


class Handle:
    """An immutable value of Java's. It is its own copy, and cannot leave the process."""

    _java: Any

    @classmethod
    def _of(cls: type[_Self], java: Any, **attributes: object) -> _Self:
        handle = cls.__new__(cls)
        vars(handle).update(attributes, _java=java)
        return handle

    @classmethod
    def _given(cls: type[_Self], value: object) -> _Self:
        """Returns a caller's argument, if it is of this class. JPype's refusal would speak of Java's."""
        if not isinstance(value, cls):
            raise TypeError(f"a kinopax.{cls.__name__} is needed here, and the argument is a {type(value).__name__}")
        return value

    def __copy__(self: _Self) -> _Self:
        return self

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a kinopax.{type(self).__name__} lives in this process's JVM; send another process its arrays"
                        " or its file")

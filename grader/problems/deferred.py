"""Dataclass fields that may be worked out only when first read, since much of a variant never is."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound=type)


def deferrable(name: str) -> Callable[[_Class], _Class]:
    """Lets this field of a dataclass be given a `deferred` value."""

    def with_field(record: _Class) -> _Class:
        setattr(record, name, _DeferrableField(name))
        return record

    return with_field


def deferred(work_out: Callable[[], _Value]) -> _Value:
    """Stands for the function's result, in a field that is `deferrable`."""
    return cast(_Value, work_out)


@dataclass
class _DeferrableField:
    name: str

    def __set__(self, instance: object, value: object) -> None:
        vars(instance)[self.name] = value

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None:
            return self
        if callable(value := vars(instance)[self.name]):
            value = vars(instance)[self.name] = value()
        return value

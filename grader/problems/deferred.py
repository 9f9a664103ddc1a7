"""Records that are cheap to make for each variant: quick copies, and fields worked out only when read."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypeVar, cast

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound=type)


def changed(record: _Value, **changes: object) -> _Value:
    """As `dataclasses.replace`, in a tenth of the time. It runs no `__post_init__`, and checks no name."""
    copy = object.__new__(type(record))
    fields = vars(copy)
    fields.update(vars(record), **changes)
    for name in _cached_properties(cast(Any, type(record))):
        fields.pop(name, None)
    return copy


@cache
def _cached_properties(record: type) -> list[str]:
    return [name for name in dir(record) if isinstance(getattr(record, name, None), cached_property)]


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

"""Records that are cheap to make for each variant: quick copies, and fields worked out only when read."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound=type)


def changed(record: _Value, **changes: object) -> _Value:
    """As `dataclasses.replace`, in a fifth of the time. It runs no `__post_init__`, and checks no name."""
    copy, own = object.__new__(type(record)), vars(record)
    vars(copy).update({name: own[name] for name in cast(Any, record).__match_args__}, **changes)
    return copy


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

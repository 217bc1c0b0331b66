"""How a result finds the module that prints or draws it, without importing that module."""

from importlib import import_module
from typing import Any


def render(result: Any, form: str, *arguments: Any, **options: Any) -> Any:
    """Show a result in one form, such as text, HTML or a plot.

    The result's class names its renderer, a module, in the class attribute ``_renderer``. That
    module imports the result's class, and is itself imported only now. So a result loads no
    plotting or printing library until it is shown.

    A subclass may name a renderer of its own. A form that this one lacks is then taken from the
    renderer of a base class.

    Args:
        result: What to show. It is passed on as the first argument.
        form: The name of a function in the renderer.
        *arguments: Further arguments of that function.
        **options: Its keyword arguments.
    """
    for owner in type(result).__mro__:
        if "_renderer" in vars(owner):
            renderer = import_module(vars(owner)["_renderer"])
            if hasattr(renderer, form):
                return getattr(renderer, form)(result, *arguments, **options)
    raise AttributeError(f"no renderer of {type(result).__name__} has the form {form!r}")

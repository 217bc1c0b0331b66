"""How a result finds the module that prints or draws it, without importing that module."""

from importlib import import_module
from typing import Any


def render(result: Any, form: str, *arguments: Any, **options: Any) -> Any:
    """Show a result in one form, such as text, HTML or a plot.

    The result's class names its renderer, a module, in the class attribute ``_renderer``. That
    module imports the result's class, and is itself imported only now. So a result loads no
    plotting or printing library until it is shown.

    Args:
        result: What to show. It is passed on as the first argument.
        form: The name of a function in the renderer.
        *arguments: Further arguments of that function.
        **options: Its keyword arguments.
    """
    renderer = import_module(type(result)._renderer)
    return getattr(renderer, form)(result, *arguments, **options)

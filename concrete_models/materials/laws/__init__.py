"""Material laws as pure, vectorised functions in N, mm and MPa.

Tension is positive, except in the compression curve, which works in magnitudes. ``fc`` is a mean
or realised cylinder strength, never a characteristic one. Nothing here checks a range, because
samples reach far into the tails; the classes that `concrete_models` exports do.
"""

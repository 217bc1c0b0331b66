"""fib Model Code for Concrete Structures 2010. Its material laws are in `materials.laws`."""

"""One function for each thing that a user can do: plain arguments in, data out, typed errors.

The faces (`cli`, `api`) reach the engine only through here, so each module also passes on the
types that its functions return.
"""

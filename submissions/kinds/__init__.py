"""The kinds of return that can be filed, each with its own code. `apps.ready` registers them with the contract."""

"""Capital calculations as pure functions: no Django, database, network or clock."""

from calc import moved

moved.install()

ENGINE_VERSION = "1.1.0.dev0"

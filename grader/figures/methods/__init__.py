"""The figures of the moment-area method and of superposition."""

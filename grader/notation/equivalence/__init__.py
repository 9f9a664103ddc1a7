"""Whether an answer equals a key, decided at fixed points."""

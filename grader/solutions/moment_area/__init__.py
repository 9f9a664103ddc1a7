"""The moment-area method: slopes and deflections from the areas of the M/EI diagram."""

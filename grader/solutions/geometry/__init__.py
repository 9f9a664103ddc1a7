"""What the moment-area method and superposition share: movements built up from the supports outward."""

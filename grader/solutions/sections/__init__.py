"""The steps for a cross-section: its properties, and the stresses in it. Each number carries its unit."""

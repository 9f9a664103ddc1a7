"""Double integration with Macaulay brackets."""

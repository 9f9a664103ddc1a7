"""SymPy expressions to trees and back. Importing these modules imports SymPy, which is slow."""

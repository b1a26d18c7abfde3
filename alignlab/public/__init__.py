"""The functions and result types that `import alignlab` offers: Python's values in, one operation, a result out."""

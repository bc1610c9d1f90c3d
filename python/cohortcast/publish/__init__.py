"""What is made from the results: exports and the report."""

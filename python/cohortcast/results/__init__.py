"""Open a finished database: query, explain, export and report it."""

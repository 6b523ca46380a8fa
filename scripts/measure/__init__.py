"""The tasks of scripts/bench. Each takes the Tools, and yields the rows of a table."""

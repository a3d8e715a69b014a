"""Plain frozen data: the roads, the problem, and the result with its tables."""

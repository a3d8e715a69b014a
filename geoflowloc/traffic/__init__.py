"""A traffic simulation with queues that take up room. Arrays in and out, in seconds and vehicles."""

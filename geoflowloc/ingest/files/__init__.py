"""Users' tables and layers, read as they were saved."""

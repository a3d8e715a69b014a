"""One engine for each kind of objective, behind one interface."""

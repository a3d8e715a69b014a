"""Which lanes to reverse, as corridors."""

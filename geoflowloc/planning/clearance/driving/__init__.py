"""What one drive is made of: its roadway, its vehicles, its conditions and its outcome."""

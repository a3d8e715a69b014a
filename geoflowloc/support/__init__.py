"""What every package needs: errors, progress, files and array types."""

"""Where facilities stand with the least loss of flow."""

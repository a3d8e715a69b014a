"""Plans and networks as files, pictures and words. This layer knows nothing of readers or the solver."""

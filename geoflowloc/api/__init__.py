"""What `geoflowloc` exports: the only place where ingestion, planning and export meet."""

"""Connected areas with one exit each, so that residents can be told where to drive."""

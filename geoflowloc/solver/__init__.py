"""Flows, losses and lane choices on integer arrays. No geometry, files or OSM.

Road `r` has two arcs: `2r` from `u` to `v`, and `2r + 1` back. So `arc >> 1` is an arc's road and
`arc ^ 1` its opposite. Times are whole ticks and capacities whole units of rate.
"""

"""The street model: a flow network in which approaches and turns have capacities, and some turns none."""

"""Drive a clearance plan in the simulation, and improve it by what that shows."""

"""The design of a masonry building, a calculation for each sheet. `checking.check_design` works them out."""

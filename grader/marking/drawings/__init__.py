"""Reading and marking drawn diagrams: the shear, the bending moment and the deflected shape."""

# The flexure formula: rectangles, tubes, a T, an overhang, and a beam of two materials.
format: 2
title: Bending stress

problems:                       # from easy to hard; one point a part
  - bending-01
  - bending-03
  - bending-04
  - bending-06
  - bending-07
  - bending-09

tolerance: 1%
reveal: hints

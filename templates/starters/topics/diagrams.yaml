# Reactions, and shear and moment diagrams to draw: from one force to a beam with a hinge.
format: 2
title: Shear and moment diagrams

problems:                       # from easy to hard; one point a part
  - diagrams-01
  - diagrams-02
  - diagrams-04
  - diagrams-06
  - diagrams-07
  - diagrams-08

tolerance: 1%
reveal: hints

# Checking limits, sizing timber and shafts, the limit that governs, and choosing a W shape.
format: 2
title: Beam design

problems:                       # from easy to hard; one point a part
  - design-01
  - design-02
  - design-04
  - design-05
  - design-06
  - design-09

tolerance: 1%
reveal: hints

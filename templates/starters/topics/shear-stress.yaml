# VQ/(It) at any level, shear flow, and the spacing of nails and bolts.
format: 2
title: Shear stress and shear flow

problems:                       # from easy to hard; one point a part
  - shear-01
  - shear-03
  - shear-04
  - shear-05
  - shear-06
  - shear-09

tolerance: 1%
reveal: hints

# Deflections and slopes of cantilevers and spans, ending with an indeterminate beam.
format: 2
title: Deflection of beams

problems:                       # from easy to hard; one point a part
  - quiz-02
  - hibbeler-12-88
  - quiz-04
  - hibbeler-12-87
  - hibbeler-12-55
  - hibbeler-12-123

tolerance: 1%
reveal: hints

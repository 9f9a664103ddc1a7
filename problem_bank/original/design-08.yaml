format: 1
id: design-08
title: Cast-iron beam that is weaker in tension
source: Beam Grader, an original problem
tags: [design, section, hard, simply-supported, point-load, inverse]
statement: >
  A cast-iron beam in an old mill is a T with its flange at the bottom. The T has overall depth h = {h}, a
  flange of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. It spans L = {L}
  between a pin at A and a roller at B. The iron may take σ_t = {sigma_t} in tension and σ_c = {sigma_c} in
  compression. Find the centroid, the moment of inertia and the largest load P that may hang from its
  middle, C. Say which limit governs.
given: {h: 250 mm, b: 180 mm, t_f: 35 mm, t_w: 25 mm, L: 3.6 m, sigma_t: 35 MPa, sigma_c: 85 MPa}
vary:
  h: {from: 220 mm, to: 280 mm, step: 10 mm}
  b: {from: 120 mm, to: 260 mm, step: 20 mm}
  t_f: {from: 30 mm, to: 40 mm, step: 5 mm}
  L: {from: 3 m, to: 4.4 m, step: 0.2 m}
symbols: {P: force}
find:
  unknown: P
  such_that:
    - max_tension() <= sigma_t
    - max_compression() <= sigma_c
beam:
  length: L
  section: {shape: T, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w, flange: bottom}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: centroid
    ask: centroid()
    unit: mm
    reference: 75.05 mm
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 66.67e6 mm^4
  - id: load
    ask: P
    prompt: Largest load P
    unit: kN
    reference: 34.55 kN
  - id: governs
    ask: governing_limit()
    reference: tension

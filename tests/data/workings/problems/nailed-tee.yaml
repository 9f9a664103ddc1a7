format: 1
id: nailed-tee
title: Nailed T beam
statement: Two boards are nailed into a T, which carries M = {M} and V = {V}. Each nail may carry {F}; there are two rows.
given: {M: 4 kN*m, V: 6 kN, F: 800 N}
cut:
  section:
    pieces:
      - {name: web, shape: rectangle, width: 50 mm, depth: 200 mm, bottom: 0}
      - {name: flange, shape: rectangle, width: 200 mm, depth: 50 mm, bottom: 200 mm}
  moment: M
  shear: V
parts:
  - {id: centroid, ask: centroid()}
  - {id: inertia, ask: inertia()}
  - {id: stress_top, ask: "normal_stress(cut, top)"}
  - {id: spacing, ask: "fastener_spacing(cut, flange, F, 2)"}

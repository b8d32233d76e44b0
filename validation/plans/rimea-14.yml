# The two ends of the upper storey are joined by a corridor, and by a shorter way down one stair and up another.
storeys:
  - { name: lower, plan: rimea-14-lower.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
  - { name: upper, plan: rimea-14-upper.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5], elevation: 3 }
stairs:
  - { name: west, from: lower, to: upper, flights: [{ bottom: [[8, 0], [8, 2]], top: [[3, 0], [3, 2]] }] }
  - { name: east, from: lower, to: upper, flights: [{ bottom: [[12, 0], [12, 2]], top: [[17, 0], [17, 2]] }] }

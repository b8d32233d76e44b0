# Two rooms, and between them a straight stair 2 m wide and 10 m along the slope, which rises 17 cm in a tread of 29.
storeys:
  - { name: foot, plan: stair-foot.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
  - { name: head, plan: stair-head.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5], elevation: 5.05 }
stairs:
  - { name: stair, from: foot, to: head, flights: [{ bottom: [[10, 4], [10, 6]], top: [[18.63, 4], [18.63, 6]] }] }

version: 2
storeys:
  - name: ground
    plan: v1-building.png
    scale: 0.1
    rotate: 0
    ground: true
    edits:
      - { exit: [[0, 1], [0, 2]], name: west }
      - void: [7, 2]
      - { room: [2, 2], people: 4 }
      - { room: [2, 4], people: 3 }
    accepted: [{ kind: wide-exit, at: [0, 1.5] }]

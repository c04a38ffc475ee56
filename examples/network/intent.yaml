own-prefixes: [198.51.100.0/24]
roles:
  provider: [{ peer-as: 64500 }, { group: TRANSIT }]
  peer: [{ group: IX-* }]
  customer: [{ peer-as: 112 }, { group: CUSTOMERS }]
invariants:
  - name: keep-internal
    description: Routes with 64496:888 are for our own routers alone.
    export: { session-type: external }
    where: { community: ['64496:888'] }
    result: reject-route
waivers:
  - check: no-prefix-limit
    router: edge-2
    attachment-point: 203.0.113.4
    reason: They have not yet told us how many prefixes to expect.

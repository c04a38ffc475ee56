// The first clauses of a rendered route-map that tests origin validation. They reject every route unless bgpd has
// validated it itself.
//
// A route has no state until a cache has answered, and stops at 5. Without its RPKI module, bgpd takes `match rpki` as
// short for `match rpki-extcommunity`, which believes the sender. The second match of 6, 7 and 9 then replaces the
// first, and rejects whatever the sender claims. With the module, their first match fails for each route that gets there.

export const VALIDATION_GUARD: readonly (readonly [action: string, sequence: number, ...lines: string[]])[] =
  [
    ['permit', 2, 'match rpki valid', 'on-match goto 6'],
    ['permit', 3, 'match rpki invalid', 'on-match goto 6'],
    ['permit', 4, 'match rpki notfound', 'on-match goto 9'],
    ['deny', 5],
    ['deny', 6, 'match rpki notfound', 'match rpki-extcommunity valid'],
    ['deny', 7, 'match rpki notfound', 'match rpki-extcommunity invalid'],
    ['permit', 8, 'on-match goto 10'],
    ['deny', 9, 'match rpki valid', 'match rpki-extcommunity notfound'],
  ];

/** The colours are the console's. --tone is that of a severity or a standing. */
export const STYLE = `
:root { color-scheme: light dark; --page: #f3f5f9; --card: #fff; --line: #dce1ea; --edge: #8b95a7; --text: #1a2230;
  --soft: #5b6678; --accent: #3558d4; --good: #13733f; --bad: #bb2532; --warn: #8a5500; --open: #7a3cc0; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #0f131a; --card: #181e28; --line: #2d3644; --edge: #657185; --text: #e4e9f1;
    --soft: #9ba7ba; --accent: #8ca6ff; --good: #5fd394; --bad: #ff8d94; --warn: #f0bd62; --open: #c9a2ff; }
}
.error { --tone: var(--bad); }
.warning { --tone: var(--warn); }
.advice { --tone: var(--accent); }
.proved { --tone: var(--good); }
.undecided { --tone: var(--open); }
.known, .waived, .not-checked, .inapplicable { --tone: var(--soft); }

* { box-sizing: border-box; }
body { max-width: 74rem; margin: 0 auto; padding: 1.5rem 1.25rem; background: var(--page); color: var(--text);
  font: 0.9rem/1.5 system-ui, 'Liberation Sans', sans-serif; overflow-wrap: break-word; }
h1, h3, p, ol, dl, dd, figure { margin: 0; padding: 0; }
ol { list-style: none; }
h1 { color: var(--tone); font-size: 1.8rem; line-height: 1.3; }
h2 { margin: 2.2rem 0 0.4rem; font-size: 1.25rem; }
h3 { font-size: 1rem; }
a { color: var(--accent); }
code { font: 0.9em ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace; }
.soft, .place { color: var(--soft); font-weight: 400; }
.place { overflow-wrap: anywhere; }
header { margin-bottom: 1.2rem; }
nav, .key { display: flex; flex-wrap: wrap; gap: 0.2rem 1.1rem; }
footer { margin-top: 2.5rem; font-size: 0.8rem; }
.badge { padding: 0.1rem 0.5rem; border-radius: 1rem; background: var(--tone); color: var(--card);
  font-size: 0.72rem; font-weight: 700; vertical-align: 0.1em; white-space: nowrap; }
.scroll { overflow-x: auto; }

.check { margin-bottom: 1.6rem; }
.card { margin-top: 0.45rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.cause { border-left: 4px solid var(--tone); }
summary { cursor: pointer; }
.card > summary { position: relative; display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: space-between;
  padding: 0.55rem 0.9rem 0.55rem 2rem; font-weight: 600; overflow-wrap: anywhere; }
.card > summary::before { content: ''; position: absolute; top: 1.05rem; left: 0.8rem; padding: 3px;
  border: solid var(--soft); border-width: 0 2px 2px 0; rotate: -45deg; }
.card[open] > summary::before { rotate: 45deg; }
.cause > div { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.8rem; padding: 0.8rem 1rem;
  border-top: 1px solid var(--line); scroll-margin-top: 7rem; }
.cause > div:target { outline: 2px solid var(--tone); }
.more { margin-top: 0.45rem; }
.more > summary, .cause details > summary { color: var(--accent); }
dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0.2rem 1rem; }
dt { color: var(--soft); }
.ranges code { white-space: nowrap; }
.ranges code, dd .place { margin-right: 0.5rem; }

table { width: 100%; border-collapse: collapse; }
th { font-weight: 400; text-align: left; }
.list th { color: var(--soft); font-size: 0.8rem; }
.list th, .list td { padding: 0.35rem 0.9rem; vertical-align: top; }
.list td { border-top: 1px solid var(--line); }
.overview :is(td, th):nth-child(n + 3) { text-align: right; font-variant-numeric: tabular-nums; }
.overview :is(td, th):not(:nth-child(2)) { width: 1%; }
.overview a { color: inherit; text-decoration-color: var(--edge); }
.scroll + p { padding: 0.35rem 0.9rem; }

svg { display: block; max-width: 100%; margin: 0.3rem auto; font-size: 11.5px; text-anchor: middle; }
svg.down { display: none; }
svg text { fill: var(--soft); }
svg rect { fill: var(--page); stroke: var(--edge); }
svg rect + text { fill: var(--text); font-size: 12.5px; font-weight: 700; }
svg .neighbor rect { fill: none; stroke-dasharray: 4 3; }
svg path { fill: none; stroke: var(--edge); stroke-width: 1.6; stroke-linecap: round; }
svg .fault :is(rect, path) { stroke: var(--tone); stroke-width: 2; }
svg .arrow.fault text { fill: var(--tone); font-weight: 600; }
svg.down .arrow { text-anchor: start; }

.stages > li { margin: 0.6rem 0 0 0.3rem; padding-left: 0.9rem; border-left: 2px solid var(--edge); }
.steps > li { display: flex; gap: 0.7rem; margin: 0.2rem 0; font-size: 0.85rem; overflow-wrap: anywhere; }
.steps > li > span { flex: 0 0 4.2rem; color: var(--soft); }
.steps > .hit > span { color: var(--good); font-weight: 600; }
.called > div { padding-left: 1.2rem; }
.set { color: var(--warn); }
.lost { color: var(--bad); font-weight: 600; }

p.key { margin: 0.5rem 0; }
.key { font-weight: 400; }
.key i { display: inline-block; width: 1.35rem; height: 1.35rem; border: 1px solid var(--line); border-radius: 4px;
  font-style: normal; line-height: 1.25rem; vertical-align: top; }
.key i, .grid td { color: var(--tone); font-weight: 700; text-align: center; }
:is(.key i, .grid td):is(.error, .warning, .advice, .undecided, .known, .waived) {
  background: color-mix(in srgb, var(--tone) 20%, var(--card)); }
.grid :is(td, th) { padding: 0.15rem 0.9rem; border-top: 1px solid var(--line); }
.grid td { width: 2rem; min-width: 1.6rem; padding: 0; border-left: 1px solid var(--line); }
.grid td.proved { font-weight: 400; }
.grid a { display: block; color: inherit; text-decoration: none; }
.grid thead th { padding-block: 0.5rem; border: 0; color: var(--soft); font-size: 0.8rem; vertical-align: bottom; }
.grid thead th + th { padding-inline: 0; text-align: center; }
.grid thead span { display: inline-block; writing-mode: vertical-rl; rotate: 180deg; white-space: nowrap; }
.grid .router { background: var(--page); font-weight: 700; }
.grid tbody tr:hover { background: color-mix(in srgb, var(--accent) 7%, var(--card)); }

@media (min-width: 60rem) {
  .scroll:has(.grid) { overflow: visible; }
  .grid thead th { position: sticky; top: 0; border-radius: 8px; background: var(--card); }
}
@media (max-width: 48rem) {
  body { padding: 1rem 0.6rem; }
  svg.across, .overview :is(td, th):nth-child(3) { display: none; }
  svg.down { display: block; }
  dl { display: block; }
  .list th, .list td, .grid th { padding-inline: 0.45rem; }
  .grid th[scope='row'] { position: sticky; left: 0; min-width: 9rem; background: var(--card); font-size: 0.8rem; }
}
`;

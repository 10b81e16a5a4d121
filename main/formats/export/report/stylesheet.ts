import { markup } from '../markup.ts';

export const stylesheet = markup`
@page { margin: 14mm }
* { box-sizing: border-box; -webkit-print-color-adjust: exact; print-color-adjust: exact }
body { margin: 0; background: #fff; color: #141a22; font: 12px/1.45 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; overflow-wrap: break-word }
main { max-width: 760px; margin: 0 auto }
@media screen { main { padding: 32px 20px } }
h1, h3, p, dl, dd, figure { margin: 0 }
header p, dt, th, footer, small, .note, .legend, .sign { color: #4c5766 }
header { display: flex; align-items: flex-end; justify-content: space-between; gap: 24px }
header div { min-width: 0 }
.stamp { flex: none; text-align: right }
header p { font-size: 11px; font-weight: 600; letter-spacing: .08em; text-transform: uppercase }
h1 { font-size: 24px; line-height: 1.2 }
h2 { margin: 20px 0 6px; padding-bottom: 3px; border-bottom: 1.5px solid; font-size: 14px; break-after: avoid }
h3 { margin: 4px 0; font-size: 12px }
ol, ul { margin: 0; padding-left: 18px }
ol, li, tr, figure, .settings, .checklist { break-inside: avoid }
footer { margin-top: 20px; font-size: 10px }

.verdict { margin-top: 10px; padding: 7px 10px; border-radius: 6px; background: #e3f5ea }
.verdict.broken { border: 2px solid #b81d2c; background: #fdeaec }
.verdict.unknown { border: 2px dashed #b36b00; background: #fff3d6 }
.verdict strong { font-size: 14px }
.ticks { margin-top: 3px; padding: 0; columns: 2; column-gap: 24px; font-size: 11px; list-style: none }
.ticks li { display: flex }
.ticks span { flex: 0 0 16px; font-weight: 700 }
.figures { display: flex; justify-content: space-between; gap: 16px; margin: 12px 2px }
.figures dd { font-size: 17px; font-weight: 600; white-space: nowrap }
.warnings { padding: 0; list-style: none }
.warnings li { margin-top: 4px; padding: 5px 10px; border-left: 3px solid #b36b00; background: #fff3d6 }

table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 4px 8px 4px 0; border-bottom: 1px solid #d9dee5; text-align: left }
th { font-size: 11px; font-weight: 500; vertical-align: bottom }
small { display: block; font-size: 10px }
.note { margin-top: 4px; font-size: 11px }
.swatch { display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 50% }
.blank { display: block; width: 64px; height: 16px; border-bottom: 1px dotted #4c5766 }
.settings, .maps { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 24px }
.settings div { display: grid; grid-template-columns: 120px minmax(0, 1fr); padding: 3px 0; border-bottom: 1px solid #d9dee5 }
.maps { gap: 10px 16px }
.checklist { columns: 2; column-gap: 24px }
.checklist h3 { margin: 0; padding: 4px 0 }
.checklist div { break-inside: avoid }
.checklist div:last-child { column-span: all }
.checklist ul { padding: 0; list-style: none }
.checklist li { position: relative; padding: 2px 0 2px 20px }
.checklist li::before { content: ''; position: absolute; top: 5px; left: 0; width: 10px; height: 10px; border: 1px solid; border-radius: 2px }
.sign { display: flex; gap: 24px; margin-top: 30px; font-size: 10px; break-before: avoid }
.sign span { flex: 1; border-top: 1px solid }

svg { display: block; width: 100%; border: 1px solid #d9dee5; border-radius: 6px; background: #fafbf8; stroke-linejoin: round; fill-rule: evenodd }
svg text { font-size: 10px; text-anchor: middle }
.label { font-weight: 600; stroke: #fff; stroke-width: 3.5; paint-order: stroke }
.pin circle { stroke: #fff; stroke-width: 1.5 }
.pin text { fill: #fff; font-weight: 700 }
path.region { fill: #dfeedd; stroke: #3d5a45; stroke-width: .7 }
path.corridor { fill: none; stroke: #dfeedd }
path.no-fly { fill: #f3b9bf; stroke: #c81e30 }
path.airspace { fill: none; stroke: #b36b00; stroke-width: 1.5; stroke-dasharray: 4 3 }
path.fence { fill: none; stroke: #6b3fb8; stroke-width: 1.5; stroke-dasharray: 8 3 }
path.done { fill: #d3d8df }
path.gap { fill: #ffd400; stroke: #141a22 }
path.on { fill: none; stroke-width: 1.1 }
path.off { fill: none; stroke-width: .8; stroke-dasharray: 2.5 2.5 }
path.scale { fill: none; stroke: #141a22 }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin-top: 5px; padding: 0; font-size: 11px; list-style: none }
.key { display: inline-block; width: 18px; height: 9px; margin-right: 5px }
.key.on, .key.off, .key.fence, .key.airspace { height: 4px; border-top: 2px solid }
.key.off { border-top: 1px dashed }
.key.fence { border-top: 2px dashed #6b3fb8 }
.key.airspace { border-top: 2px dashed #b36b00 }
.key.region, .key.corridor { border: 1px solid #3d5a45; background: #dfeedd }
.key.no-fly { border: 1px solid #c81e30; background: #f3b9bf }
.key.done { background: #d3d8df }
.key.gap { border: 1px solid #141a22; background: #ffd400 }
`;

export type Palette = Record<
  'background' | 'text' | 'muted' | 'line' | 'blue' | 'purple' | 'green' | 'amber' | 'red' | 'font' | 'codeFont',
  string
>;

/** For a diagram that stands alone. Many SVG viewers know no CSS variables, so the values are written in. */
export const PAPER: Palette = {
  background: '#ffffff',
  text: '#1f2328',
  muted: '#59636e',
  line: '#b6bec7',
  blue: '#0969da',
  purple: '#8250df',
  green: '#1a7f37',
  amber: '#9a6700',
  red: '#cf222e',
  font: "system-ui, 'Segoe UI', 'Noto Sans', 'Noto Sans CJK SC', sans-serif",
  codeFont: "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace",
};

export function diagramStyle(palette: Palette): string {
  const { background, text, muted, line, blue, purple, green, amber, red, font, codeFont } = palette;
  const tinted = (kind: string, colour: string): string => `.box.${kind} .frame { fill: ${colour}; stroke: ${colour} }`;
  const arrow = (kind: string, colour: string): string => `.arrow.${kind} path { stroke: ${colour} }`;
  return `
text { font-family: ${font}; font-size: 12px; fill: ${text}; text-anchor: middle }
text.after { text-anchor: start }
text.before { text-anchor: end }
.title { font-size: 15px; font-weight: 600 }
.notice, .legend text { fill: ${muted} }
.band { fill: ${blue}; fill-opacity: 0.055 }
.cap { fill: ${blue} }
.in-system .band, .in-system .cap { fill: ${muted} }
.in-remote .band, .in-remote .cap { fill: ${purple} }
.in-other .band, .in-other .cap { fill: ${amber} }
.in-client .band, .in-client .cap { fill: ${green} }
.process-name { font-weight: 600 }
.lane-name { font-size: 11px; fill: ${muted} }
.lifeline { stroke: ${line}; stroke-width: 1; fill: none; shape-rendering: crispEdges }
.absent .band { fill-opacity: 0 }
.absent .lifeline { stroke-dasharray: 1 3 }
.absent .cap, .absent text { opacity: 0.5 }
.label { font-family: ${codeFont}; font-size: 11px }
.arrow .label, .detail .label { stroke: ${background}; stroke-width: 3; stroke-linejoin: round; paint-order: stroke }
.arrow path { fill: none; stroke-width: 1.3; stroke-linejoin: round }
.arrow .mark { fill: ${background} }
${arrow('binder', blue)}
.arrow.binder .shaft { stroke-width: 2 }
.arrow.binder .head, .arrow.binder .mark { fill: ${blue} }
${arrow('message', purple)}
.arrow.message .shaft { stroke-width: 1.6; stroke-dasharray: 6 3 }
${arrow('process', amber)}
.arrow.process .shaft { stroke-width: 2; stroke-dasharray: 0.1 4; stroke-linecap: round }
${arrow('return', muted)}
.arrow.return .shaft { stroke-width: 1; stroke-dasharray: 2 3 }
.arrow.return .label { fill: ${muted} }
${arrow('thrown', red)}
.arrow.thrown .label { fill: ${red}; font-weight: 600 }
.dot { fill: ${background}; stroke: ${muted}; stroke-width: 1.3 }
.detail .label { fill: ${muted} }
.backing { fill: ${background} }
.frame { fill-opacity: 0.16; stroke-width: 1 }
${tinted('action', text)}
.box.action .frame { fill-opacity: 0.9 }
.box.action .label { fill: ${background}; font-weight: 600 }
${tinted('call', muted)}
${tinted('callback', green)}
${tinted('fault', red)}
${tinted('gap', red)}
${tinted('skip', amber)}
.box.callback .frame, .box.fault .frame { stroke-width: 1.5 }
.box.callback .label, .box.fault .label { font-weight: 600 }
.box.decision .frame { fill: none; stroke: ${line} }
.box.skip .frame, .box.gap .frame { fill-opacity: 0.09; stroke-dasharray: 3 2 }
.box.decision .label, .box.skip .label, .box.gap .label { font-family: ${font}; font-size: 11.5px }
`;
}

interface Panel {
  readonly title: string;
  readonly bars: readonly { name: string; value: number; label: string; isOurs: boolean }[];
}

const [PANEL_WIDTH, NAME_WIDTH, BAR_WIDTH, ROW] = [400, 100, 220, 24];

function panel({ title, bars }: Panel, index: number): string {
  const sorted = [...bars].sort((a, b) => a.value - b.value);
  const longest = sorted.at(-1)?.value ?? 1;
  const rows = sorted.map(({ name, value, label, isOurs }, row) => {
    const y = (row + 2) * ROW;
    const width = Math.max(1, Math.round((value / longest) * BAR_WIDTH));
    return `<text x="${NAME_WIDTH - 8}" y="${y}" text-anchor="end">${name}</text>
<rect x="${NAME_WIDTH}" y="${y - 13}" width="${width}" height="17" fill="${isOurs ? '#1f6feb' : '#afb8c1'}"/>
<text x="${NAME_WIDTH + width + 6}" y="${y}">${label}</text>`;
  });
  return `<g transform="translate(${index * PANEL_WIDTH} 0)">
<text x="${NAME_WIDTH}" y="22" font-weight="bold">${title}: time for one read</text>
${rows.join('\n')}
</g>`;
}

/** Bar charts side by side, as SVG. */
export function chart(panels: readonly Panel[]): string {
  const height = (Math.max(...panels.map(({ bars }) => bars.length)) + 2) * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${panels.length * PANEL_WIDTH}" height="${height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
${panels.map(panel).join('\n')}
</svg>
`;
}

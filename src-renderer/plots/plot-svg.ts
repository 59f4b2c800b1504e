import { create } from 'd3';
import type { Plot } from '../../src-main/contract/figure.ts';
import type { Palette } from '../app/theme.ts';
import { colourOf, drawPlot } from './draw-plot.ts';

const BOX = { width: 720, height: 440, em: 15 };
const LINE_HEIGHT = 20;

/** A plot as a file of its own, with its title and legend below it. */
export function plotSvg(plot: Plot, hidden: ReadonlySet<string>, palette: Palette): string {
  const svg = create('svg');
  const element = svg.node() as SVGSVGElement;
  drawPlot(element, plot, hidden, BOX, palette);
  const legend = plot.series.filter(({ label, style }) => style !== 'guide' && !hidden.has(label));
  const lines = [
    { text: plot.title, colour: palette.text },
    ...legend.map((series) => ({ text: `● ${series.label}`, colour: colourOf(plot, series, palette) })),
  ];
  lines.forEach(({ text, colour }, index) =>
    svg
      .append('text')
      .text(text)
      .attr('x', 60)
      .attr('y', BOX.height + LINE_HEIGHT * (index + 1))
      .attr('fill', colour),
  );
  svg.attr('height', BOX.height + LINE_HEIGHT * (lines.length + 1));
  svg.insert('rect', ':first-child').attr('width', '100%').attr('height', '100%').attr('fill', palette.panel);
  // The serialiser escapes markup, but XML has no way to write control characters.
  return new XMLSerializer().serializeToString(element).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

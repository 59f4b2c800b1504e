import {
  extent,
  greatest,
  line,
  scaleLinear,
  scaleLog,
  select,
  symbol,
  symbolsFill,
  symbolTimes,
  type ScaleContinuousNumeric,
} from 'd3';
import type { Plot, PlotAxis, PlotPoint, Series } from '../../src-main/contract/figure.ts';
import { FONT, type Palette } from '../app/theme.ts';
import type { Box } from '../ui/use-box.ts';
import { linearTicks, logTicks } from './ticks.ts';

type Scale = ScaleContinuousNumeric<number, number>;

/** A point as it was drawn, for the pointer to find. */
export interface Placed {
  left: number;
  top: number;
  series: Series;
  point: PlotPoint;
}

let clipCount = 0;

export function colourOf(plot: Plot, series: Series, palette: Palette): string {
  return series.style === 'guide'
    ? palette.muted
    : palette.series[(series.colour ?? plot.series.indexOf(series)) % palette.series.length];
}

function domainOf(axis: PlotAxis, values: number[], margin: number): [number, number] {
  if (axis.domain) return axis.domain;
  const [low = 1, high = 1] = extent(
    values.filter((value) => Number.isFinite(value) && (!axis.log || value > 0)),
  );
  if (axis.log) {
    const room = Math.max(1.25, (high / low) ** margin);
    return [low / room, high * room];
  }
  // A constant, or one that only round-off moves, still needs some range to be drawn in.
  const room = high - low > 1e-13 * Math.abs(high) ? margin * (high - low) : 0.05 * Math.abs(high) || 1;
  return [low - room, high + room];
}

const ticksOf = (axis: PlotAxis, domain: number[], count: number) =>
  (axis.log ? logTicks : linearTicks)(domain, Math.round(count));
const scaleOf = (axis: PlotAxis, domain: number[], range: number[]): Scale =>
  (axis.log ? scaleLog() : scaleLinear()).domain(domain).range(range);

/** Draws a plot with every colour and size as an attribute, so that the SVG can be saved as it is. */
export function drawPlot(
  element: SVGSVGElement,
  plot: Plot,
  hidden: ReadonlySet<string>,
  { width, height, em }: Box,
  palette: Palette,
): Placed[] {
  const shown = plot.series.filter(({ label }) => !hidden.has(label));
  const points = shown.flatMap((series) => series.points.filter(({ y, mark }) => y !== null || mark));
  const hasMarks = shown.some(({ style }) => style === 'markers' || style === 'dots');
  const xDomain = domainOf(
    plot.x,
    points.map(({ x }) => x),
    hasMarks ? 0.05 : 0,
  );
  const yDomain = domainOf(
    plot.y,
    points.map(({ y }) => y ?? NaN),
    0.08,
  );

  const [top, bottom, right] = [0.6 * em, height - 2.9 * em, width - 1.6 * em];
  const hasValues = points.some((point) => point.y !== null);
  const yTicks = hasValues ? ticksOf(plot.y, yDomain, (bottom - top) / (3 * em)) : [];
  const left = (2.2 + 0.5 * Math.max(2, ...yTicks.map(({ label }) => label.length))) * em;
  const xTicks = points.length > 0 ? ticksOf(plot.x, xDomain, (right - left) / (6.5 * em)) : [];
  const [x, y] = [scaleOf(plot.x, xDomain, [left, right]), scaleOf(plot.y, yDomain, [bottom, top])];

  const svg = select(element)
    .attr('width', width)
    .attr('height', height)
    .attr('font-family', FONT)
    .attr('font-size', 0.82 * em);
  svg.selectChildren().remove();
  const write = (text: string, across: number, down: number, anchor = 'middle') =>
    svg
      .append('text')
      .text(text)
      .attr('x', across)
      .attr('y', down)
      .attr('dy', '0.35em')
      .attr('text-anchor', anchor)
      .attr('fill', palette.muted);
  const gridLines = [
    ...xTicks.map(({ value }) => `M${x(value)},${top}V${bottom}`),
    ...yTicks.map(({ value }) => `M${left},${y(value)}H${right}`),
  ];
  svg.append('path').attr('d', gridLines.join('')).attr('stroke', palette.line).attr('stroke-opacity', 0.7);
  svg
    .append('path')
    .attr('d', `M${left},${top}V${bottom}H${right}`)
    .attr('fill', 'none')
    .attr('stroke', palette.muted)
    .attr('stroke-opacity', 0.6);
  for (const { value, label } of xTicks) write(label, x(value), bottom + 0.85 * em);
  for (const { value, label } of yTicks) write(label, left - 0.4 * em, y(value), 'end');
  if (points.length === 0) write('Nothing to show yet', (left + right) / 2, (top + bottom) / 2);
  write(plot.x.label, (left + right) / 2, height - 0.7 * em);
  write(plot.y.label, -(top + bottom) / 2, 0.7 * em).attr('transform', 'rotate(-90)');

  const clip = `plot-clip-${clipCount++}`;
  svg
    .append('clipPath')
    .attr('id', clip)
    .append('path')
    .attr('d', `M${left},0H${right + em / 2}V${bottom}H${left}Z`);
  const canvas = svg
    .append('g')
    .attr('clip-path', `url(#${clip})`)
    .attr('fill', 'none')
    .attr('stroke-linejoin', 'round')
    .attr('stroke-linecap', 'round');
  const isDrawable = (point: PlotPoint) => point.y !== null && Number.isFinite(x(point.x) + y(point.y));
  const curve = line<PlotPoint>()
    .defined(isDrawable)
    .x((point) => x(point.x))
    .y((point) => y(point.y ?? 0));

  return shown.flatMap((series) => {
    const { style } = series;
    const colour = colourOf(plot, series, palette);
    const place = plot.series.indexOf(series);
    // Points without a value stand along the top, each series on a line of its own.
    const placed = series.points.flatMap((point): Placed[] => {
      if (!isDrawable(point) && !point.mark) return [];
      return [
        {
          left: x(point.x),
          top: isDrawable(point) ? y(point.y ?? 0) : top + 0.28 * em * (place % 6),
          series,
          point,
        },
      ];
    });
    const path = canvas
      .append('path')
      .attr('stroke', colour)
      .attr('stroke-width', (style === 'guide' ? 0.08 : 0.13) * em);
    if (style === 'dots')
      path
        .lower()
        .attr('d', placed.map((dot) => `M${dot.left.toFixed(1)},${dot.top.toFixed(1)}h0`).join(''))
        .attr('stroke-width', (placed.length > 2000 ? 0.15 : 0.3) * em);
    else path.attr('d', curve(series.points));
    if (style === 'dashed' || style === 'guide') path.attr('stroke-dasharray', `${0.35 * em} ${0.35 * em}`);
    if (style === 'region') path.attr('fill', colour).attr('fill-opacity', 0.11).attr('fill-rule', 'evenodd');
    if (style === 'guide') {
      const lowest = greatest(placed, (end) => end.top);
      if (lowest) write(series.label, lowest.left + em, Math.min(lowest.top + 0.8 * em, bottom - 0.5 * em));
      return [];
    }
    if (style === 'markers')
      canvas
        .selectAll()
        .data(placed)
        .join('path')
        .attr('class', 'marker')
        .attr('transform', (marker) => `translate(${marker.left},${marker.top})`)
        .attr('d', ({ point }) =>
          symbol(isDrawable(point) ? symbolsFill[place % symbolsFill.length] : symbolTimes, 0.24 * em * em)(),
        )
        .attr('fill', ({ point }) => (point.mark ? palette.panel : colour))
        .attr('stroke', colour)
        .attr('stroke-width', ({ point }) => (point.mark ? 0.13 * em : 0));
    return placed;
  });
}

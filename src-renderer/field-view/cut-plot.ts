import type { Plot, Series } from '../../src-main/contract/figure.ts';
import { formatNumber } from '../../src-solver/case/format.ts';
import { cellCentres } from '../../src-solver/case/grid.ts';
import { isInside, middleCut, otherAxis, sampleCut, type Cut } from '../../src-solver/case/sampling.ts';
import type { Domain } from '../../src-solver/case/terrain.ts';
import { lengthUnit } from './layout.ts';
import type { FieldPane } from './picture.ts';

/** The chosen cut, if it crosses this domain; otherwise one through the middle. */
export const cutWithin = (domain: Domain, cut?: Cut): Cut =>
  cut && domain.grid.ny > 1 && isInside(domain, cut.axis, cut.at)
    ? cut
    : middleCut(domain, domain.grid.ny > 1 ? (cut?.axis ?? 'y') : 'y');

export function curve(
  label: string,
  style: Series['style'],
  along: ArrayLike<number>,
  values: ArrayLike<number>,
): Series {
  return {
    label,
    style,
    points: Array.from(along, (x, index) => ({
      x,
      y: Number.isFinite(values[index]) ? values[index] : null,
    })),
  };
}

export function cutSeries(
  label: string,
  style: Series['style'],
  { domain, data }: FieldPane,
  cut: Cut,
): Series {
  return curve(
    label,
    style,
    cellCentres(domain.grid, otherAxis(cut.axis)),
    sampleCut(domain, data.values, cut).map((value) => value + data.offset),
  );
}

export function cutPlot(
  { domain, label }: Pick<FieldPane, 'domain' | 'label'>,
  cut: Cut,
  series: Series[],
  title?: string,
): Plot {
  const along = otherAxis(cut.axis);
  const { name, metres } = lengthUnit(domain.grid);
  const [from, to] = domain.grid[along];
  const scaled = series.map((each) => ({
    ...each,
    points: each.points.map(({ x, y }) => ({ x: x / metres, y })),
  }));
  const place = domain.grid.ny > 1 ? `Along ${cut.axis} = ${formatNumber(cut.at, 4)} m` : 'Profile';
  return {
    kind: 'plot',
    title: title ?? place,
    x: { label: `${along} (${name})`, domain: [from / metres, to / metres] },
    y: { label },
    series: scaled,
  };
}

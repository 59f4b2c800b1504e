// The commands that compute: run, study and resume.

import { studyFigures } from '../../src-solver/analysis/studies/figures.ts';
import { planStudy } from '../../src-solver/analysis/studies/plan.ts';
import { adviseOn } from '../../src-solver/case/advice.ts';
import { formatCount, formatDuration, formatNumber } from '../../src-solver/case/format.ts';
import { InputError } from '../../src-solver/case/input-error.ts';
import type { RunRecord, Status, StudyRecord } from '../../src-solver/contract/project.ts';
import { Project } from '../files/project/project.ts';
import { defaultThreads } from '../jobs/job-worker.ts';
import type { Job } from '../jobs/job.ts';
import { extendRun, newRun, RunJob } from '../jobs/run-job.ts';
import { newStudy, StudyJob } from '../jobs/study-job.ts';
import { chooseRun, loadCase, loadStudy, withProject } from './inputs.ts';
import { refuseToReplace, saveOrRescue, withWorkFolder } from './outputs.ts';
import { print, printJson, printTable, Progress, tell } from './terminal.ts';

interface Options {
  threads?: number;
  json?: boolean;
  force?: boolean;
}

/** Ctrl-C stops the job where it can be resumed. The handlers stay, so that a second one cannot cut the save short. */
async function performAndSave(
  job: Job,
  progress: Progress,
  project: Project,
  path: string,
  options: Options,
): Promise<void> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => job.stop('cancelled'));
  await job.perform(options.threads ?? defaultThreads());
  progress.stop();
  await saveOrRescue(project, path, options.force);
}

function conclude({ status, message }: { status: Status; message?: string }, path: string): void {
  if (message) tell(message);
  if (status === 'cancelled') tell(`Stopped. Continue with: updraft resume ${path}`);
  if (status !== 'finished') process.exitCode = 1;
}

async function computeRun(
  project: Project,
  record: RunRecord,
  path: string,
  options: Options,
): Promise<void> {
  const { end } = record.case.time;
  const progress = new Progress();
  const job = new RunJob(project, record, () => {
    const time = record.summary?.time ?? 0;
    progress.update(time / end, `t = ${formatNumber(time, 4)} of ${formatNumber(end, 6)} s`);
  });
  const isDone = record.status === 'finished' && record.summary?.time === end;
  if (isDone) tell(`The run has already reached its end, t = ${end} s. Extend it with --end.`);
  else await performAndSave(job, progress, project, path, options);

  const { status, message, summary, frames } = record;
  if (options.json) printJson({ status, message, ...summary, frames: frames.length });
  else if (summary)
    print(
      `${record.name}: ${status} at t = ${formatNumber(summary.time, 6)} s after ${formatCount(summary.steps)} steps, in ${formatDuration(summary.wallSeconds)}.\n` +
        `Acoustic CFL ${formatNumber(summary.acousticCfl)}, ${formatCount(summary.functionCalls)} function calls, ` +
        `${formatCount(summary.gmresIterations)} GMRES iterations, mass error ${formatNumber(summary.conservationError.mass, 2)}.\n` +
        `${frames.length} frames are in ${path}.`,
    );
  conclude(record, path);
}

async function computeStudy(
  project: Project,
  record: StudyRecord,
  path: string,
  options: Options,
): Promise<void> {
  const total = planStudy(record.study).length;
  const progress = new Progress();
  const job = new StudyJob(project, record, () =>
    progress.update(record.points.length / Math.max(total, 1), `${record.points.length} of ${total} tasks`),
  );
  await performAndSave(job, progress, project, path, options);

  const { status, message, study, points } = record;
  const figures = studyFigures(study, points);
  if (options.json) printJson({ status, message, name: study.name, type: study.type, points, figures });
  else {
    print(`${study.name}: ${status}.`);
    for (const figure of figures) {
      if (figure.kind === 'table') printTable(figure);
      else if (figure.kind === 'plot')
        print(
          `${figure.title}: ${figure.series
            .filter(({ style }) => style !== 'guide')
            .map(({ label }) => label)
            .join(', ')}`,
        );
    }
    print(`\nOpen ${path} in the app to see the plots.`);
  }
  conclude(record, path);
}

async function inNewProject(
  options: Options & { out: string },
  action: (project: Project) => Promise<void>,
): Promise<void> {
  await refuseToReplace(options.out, options.force);
  await withWorkFolder(options.out, async (folder) => {
    const project = new Project(folder);
    await action(project).finally(() => project.close());
  });
}

export async function run(name: string, options: Options & { out: string }): Promise<void> {
  const flowCase = await loadCase(name);
  await inNewProject(options, (project) => {
    for (const { message } of adviseOn(flowCase)) tell(`Warning: ${message}`);
    const { manifest } = project;
    manifest.cases.push({ id: project.newId('case'), case: flowCase });
    manifest.runs.push(newRun(project, flowCase));
    Object.assign(manifest.view, { screen: 'run', caseId: manifest.cases[0].id, runId: manifest.runs[0].id });
    return computeRun(project, manifest.runs[0], options.out, options);
  });
}

export async function study(name: string, options: Options & { out: string }): Promise<void> {
  const definition = await loadStudy(name);
  await inNewProject(options, (project) => {
    const { manifest } = project;
    manifest.studies.push(newStudy(project, definition));
    Object.assign(manifest.view, { screen: 'studies', studyId: manifest.studies[0].id });
    return computeStudy(project, manifest.studies[0], options.out, options);
  });
}

export function resume(
  path: string,
  options: Options & { end?: number; run?: string; study?: string },
): Promise<void> {
  return withWorkFolder(path, (folder) =>
    withProject(path, folder, async (project) => {
      const { runs, studies } = project.manifest;
      if (options.study || (runs.length === 0 && studies.length > 0)) {
        const record = options.study ? studies.find(({ id }) => id === options.study) : studies.at(-1);
        if (!record)
          throw new InputError(
            `There is no study "${options.study}". The project has: ${studies.map(({ id }) => id).join(', ')}.`,
          );
        if (options.end !== undefined) throw new InputError('--end extends a run, not a study.');
        return computeStudy(project, record, path, options);
      }
      const record = chooseRun(project, options.run);
      extendRun(record, options.end ?? record.case.time.end);
      return computeRun(project, record, path, options);
    }),
  );
}

import { Project } from '../../src-main/files/project/project.ts';
import { readHistory } from '../../src-main/jobs/run-job.ts';

/** Everything in a project file: its manifest, its warnings, and each run's frames and history. */
export async function contentsOf(path) {
  const project = await Project.open(path);
  const runs = [];
  for (const run of project.manifest.runs) {
    const states = await Promise.all(run.frames.map(({ index }) => project.readFrame(run, index)));
    runs.push({
      ...run,
      states,
      history: run.checkpoint === undefined ? undefined : await readHistory(project, run),
    });
  }
  await project.close();
  return { ...project.manifest, runs, warnings: project.warnings };
}

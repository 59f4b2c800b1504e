import { spawnSync } from 'node:child_process';

/** A Python that has these modules, as a function that runs a script and parses what it prints. */
export function pythonWith(modules) {
  const executable = ['/usr/bin/python3', 'python3'].find(
    (name) => spawnSync(name, ['-c', `import ${modules}`]).status === 0,
  );
  if (!executable && process.env.CI) throw new Error(`CI needs a Python with ${modules}.`);
  return (
    executable &&
    ((script, ...parameters) => {
      const { status, stdout, stderr } = spawnSync(
        executable,
        ['-c', `import sys, json, ${modules}\n${script}`, ...parameters],
        { encoding: 'utf8', maxBuffer: 2 ** 28 },
      );
      if (status !== 0) throw new Error(stderr);
      return stdout && JSON.parse(stdout);
    })
  );
}

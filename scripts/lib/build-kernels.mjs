import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { optimiseWasm } from './optimise-wasm.mjs';
import { fromRoot } from './paths.mjs';
import { withVectorOperators } from './vector-operators.mjs';

const ENTRY = 'src-solver/kernels/index.ts';

// Warning 112 is about vectors that cross into JavaScript, and 201 about 64-bit addresses. We have neither.
const COMPILER_FLAGS =
  '--runtime stub --enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 65536 ' +
  '--disableWarning 112 --disableWarning 201 --noAssert --debug --bindings raw --outFile kernels.wasm';

/** Compiles the kernels into a TypeScript module, so that the solver needs no file system to load them. */
export async function buildKernels() {
  const outputs = {};
  const sourceOf = withVectorOperators(fromRoot(ENTRY));
  const { error, stderr } = await asc.main([ENTRY, '--baseDir', fromRoot(), ...COMPILER_FLAGS.split(' ')], {
    readFile: (name) => sourceOf(fromRoot(name)) ?? null,
    writeFile: (name, contents) => void (outputs[name] = contents),
  });
  if (error || stderr.toString())
    throw new Error(`The kernels do not compile cleanly:\n${stderr.toString() || error}`);
  const signatures = [...outputs['kernels.d.ts'].matchAll(/export function (\w+\(.*;)/g)].map(
    ([, signature]) => `  ${signature}\n`,
  );
  const base64 = Buffer.from(optimiseWasm(outputs['kernels.wasm'])).toString('base64');
  writeFileSync(
    fromRoot('src-solver/wasm/kernels.generated.ts'),
    `export interface Kernels {\n${signatures.join('')}}\n\nexport const KERNELS_BASE64: string = '${base64}';\n`,
  );
}

// Compiles the ruin-and-recreate kernel, and embeds it in a module so that the solver reads no file.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const FOLDER = 'src/solvers/ruin-recreate';

/** A feature that is off is compiled out, so the plain case pays nothing for it. */
const KERNELS = {
  table: { TABLE: 1, PLANE: 0, LENGTH_LIMIT: 0 },
  plane: { TABLE: 0, PLANE: 1, LENGTH_LIMIT: 0 },
  general: { TABLE: 0, PLANE: 0, LENGTH_LIMIT: 1 },
  planning: { LENGTH_LIMIT: 0 },
};

/** V8 in Node 20 inlines no WebAssembly call, and the compiler's own limits are too cautious. */
function inlineCalls(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.MutableGlobals |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.SignExt,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(140);
  module.optimize();
  return module.emitBinary();
}

async function compile(name: string, flags: Record<string, number>): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const options =
    '--outFile kernel.wasm --debug --noAssert --runtime stub --enable simd --use abort=';
  const { error, stderr } = await asc.main(
    [
      `${FOLDER}/${name === 'planning' ? 'planning-kernel' : 'kernel'}/index.ts`,
      ...options.split(' '),
      ...Object.entries(flags).flatMap(([flag, value]) => ['--use', `${flag}=${value}`]),
    ],
    {
      writeFile(_, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(inlineCalls(binary)).toString('base64');
}

const kernels: Record<string, string> = {};
for (const [name, flags] of Object.entries(KERNELS)) kernels[name] = await compile(name, flags);
mkdirSync(`${FOLDER}/generated`, { recursive: true });
writeFileSync(
  `${FOLDER}/generated/kernels.ts`,
  `export const KERNELS = ${JSON.stringify(kernels, null, 2)};\n`,
);

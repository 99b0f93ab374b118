// Compiles the ruin-and-recreate kernels, and embeds them in a module so that the solver reads no file.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const FOLDER = 'src/solvers/ruin-recreate';

/** A feature that is off is compiled out, so the plain case pays nothing for it. */
const PLAIN_KERNELS = {
  table: { TABLE: 1, PLANE: 0, LENGTH_LIMIT: 0 },
  limitedTable: { TABLE: 1, PLANE: 0, LENGTH_LIMIT: 1 },
  plane: { TABLE: 0, PLANE: 1, LENGTH_LIMIT: 0 },
  general: { TABLE: 0, PLANE: 0, LENGTH_LIMIT: 1 },
};

const WASM_FEATURES =
  binaryen.Features.SIMD128 |
  binaryen.Features.BulkMemory |
  binaryen.Features.BulkMemoryOpt |
  binaryen.Features.MutableGlobals |
  binaryen.Features.NontrappingFPToInt |
  binaryen.Features.SignExt;

/** Large, and unused on most days: inlined, they would make their hot callers too large to inline. */
const OUT_OF_LINE = [
  'network/farAlongSphere',
  'roads/onRoads',
  'break/*WithBreak',
  'route/rebuild',
  'survey/survey',
  'survey/resummarise',
  'surveyed-places/priceOfWay',
  'surveyed-places/priceWithReloads',
  '*-places/triedCharge',
  'shipment-places/shipmentPrice',
  'walk/walk',
  'reload/join',
  'whole-orders/withdrawParts',
  'trip-moves/*',
];

/** The planning kernel is also built without these, whose code would keep the others' from being inlined. */
const RARER_FEATURES =
  'ROADS NETWORKS BACKHAULS STOP_LIMITS CARRIERS PARTS SHIPMENTS RELOADS RELEASES KEEPING EVEN_STOPS EVEN_HOURS CARGO HOURS WALKED TRIED SURVEYED'.split(
    ' ',
  );

/** No kernel has constants as large as this, which take five bytes. */
const PLACEHOLDER = 0x7ea71e00;

/** V8 in Node 20 inlines no WebAssembly call, and the compiler's own limits are too cautious. */
function inlineCalls(
  module: binaryen.Module,
  largest: number,
  except: string[] = [],
): binaryen.Module {
  for (const name of except) {
    binaryen.setPassArgument('no-inline', `*/${name}`);
    module.runPasses(['no-inline']);
  }
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(largest);
  module.optimize();
  return module;
}

async function compile(folder: string, flags: Record<string, number>): Promise<binaryen.Module> {
  let binary: Uint8Array = new Uint8Array();
  const options =
    '--outFile kernel.wasm --debug --noAssert --runtime stub --enable simd --use abort=';
  const { error, stderr } = await asc.main(
    [
      `${FOLDER}/${folder}/index.ts`,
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
  const module = binaryen.readBinary(binary);
  module.setFeatures(WASM_FEATURES);
  return module;
}

function offsetsOf(code: Buffer, constant: number): number[] {
  const groups = [0, 7, 14, 21, 28].map((shift) => (constant >>> shift) & 0x7f);
  const leb128 = Buffer.from(groups.map((group, at) => (at < 4 ? group | 0x80 : group)));
  const offsets: number[] = [];
  for (let at = code.indexOf(leb128); at >= 0; at = code.indexOf(leb128, at + 1)) offsets.push(at);
  return offsets;
}

/** Makes each use of a feature the constant that it is given, if any. Counts the uses of each of those. */
function withConstants(
  module: binaryen.Module,
  constantFor: (name: string, index: number) => number | undefined,
): { module: binaryen.Module; uses: { name: string; constant: number; count: number }[] } {
  let text = module.emitText();
  const imports = [...text.matchAll(/\(import "features" "(\w+)" \(global (\S+) i32\)\)/g)];
  const uses = imports.flatMap(([line, name, global], index) => {
    const constant = constantFor(name, index);
    if (constant === undefined) return [];
    const parts = text.replace(line, '').split(`(global.get ${global})`);
    text = parts.join(`(i32.const ${constant})`);
    return { name, constant, count: parts.length - 1 };
  });
  const rewritten = binaryen.parseText(text);
  rewritten.setFeatures(WASM_FEATURES);
  return { module: rewritten, uses };
}

/**
 * The planning kernel has too many features to compile once for each choice of them. Each use of one
 * becomes a placeholder, which the solver overwrites with 0 or 1 before V8 compiles the code.
 */
function withPlaceholders(given: binaryen.Module): { code: Buffer; offsets: object } {
  const { module, uses } = withConstants(given, (_, index) => PLACEHOLDER + index);
  const code = Buffer.from(module.emitBinary());
  const offsets = uses.map(({ name, constant, count }) => {
    const found = offsetsOf(code, constant);
    if (found.length !== count) throw new Error(`cannot find each use of ${name}`);
    return [name, found];
  });
  return { code, offsets: Object.fromEntries(offsets) };
}

const kernels: Record<string, string> = {};
const offsets: Record<string, object> = {};
for (const [name, flags] of Object.entries(PLAIN_KERNELS)) {
  const module = inlineCalls(await compile('kernel', flags), 2000);
  kernels[name] = Buffer.from(module.emitBinary()).toString('base64');
}
const whole = await compile('planning-kernel', { LENGTH_LIMIT: 0 });
const without = (features: string[]): binaryen.Module =>
  withConstants(whole, (name) => (features.includes(name) ? 0 : undefined)).module;
// From the leanest to the fullest. The last is the least inlined, to keep the build short.
for (const [name, module, largest] of [
  ['planning', without(RARER_FEATURES), 600],
  ['everyRule', without(['KEEPING']), 900],
  ['keeping', whole, 140],
] as const) {
  const built = withPlaceholders(inlineCalls(module, largest, OUT_OF_LINE));
  kernels[name] = built.code.toString('base64');
  offsets[name] = built.offsets;
}
mkdirSync(`${FOLDER}/generated`, { recursive: true });
writeFileSync(
  `${FOLDER}/generated/kernels.ts`,
  `export const KERNELS = ${JSON.stringify(kernels, null, 2)};
export const FEATURE_OFFSETS = ${JSON.stringify(offsets)};
`,
);

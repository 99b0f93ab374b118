// Builds dist/ from src/ and web/. A few large files start several times sooner than hundreds of small ones.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';

/** From path in dist to path in src. All output lies two folders deep, as src/package/package-path.ts expects. */
const ENTRIES = {
  'cli/main': 'cli/main',
  'library/index': 'library/index',
  'embedded/keeper': 'connection/embedded/keeper',
  'worker/solver-child': 'worker/solver-child',
  'engine/engine-child': 'planning/map/engine/engine-child',
  'outside/module-host': 'worker/outside/module-host',
  // The fault tests add their solvers to it.
  'solvers/registry': 'solvers/registry',
};
/** What the stand-alone pages carry inside them. src/render/page reads each by its file's name. */
const PAGE_ENTRIES = [
  'web/offline/map.tsx',
  'web/offline/map.css',
  'web/offline/driver.ts',
  'src/planning/outputs/driver/driver-sheets.css',
  'src/research/reports/report-document.css',
];
const DECLARATIONS = 'node_modules/.cache/declarations';

/** Prisma's runtime is CommonJS, and an ES module has no `require` for Node's own modules. */
const requireBuiltins: Plugin = {
  name: 'require-builtins',
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ kind, path }) =>
      kind === 'require-call' ? { path, namespace: 'builtin' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `import * as builtin from '${path}'; export * from '${path}'; export default builtin.default;`,
    }));
  },
};

/** What `dependencies` lists is installed beside Gannet; any other package that the source imports is compiled in. */
async function buildProgram(): Promise<Metafile> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    entryPoints: Object.entries(ENTRIES).map(([out, source]) => ({ out, in: `src/${source}.ts` })),
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    plugins: [requireBuiltins],
    external: Object.keys(dependencies),
    metafile: true,
    logLevel: 'warning',
  });
  chmodSync('dist/cli/main.js', 0o755);
  return metafile;
}

async function buildDashboard(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: ['app.tsx', 'app.css', 'index.html', 'icon.svg'].map((file) => `web/${file}`),
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    format: 'esm',
    loader: { '.html': 'copy', '.svg': 'copy' },
    metafile: true,
    logLevel: 'warning',
  });
  return metafile;
}

async function buildPages(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: PAGE_ENTRIES,
    outdir: 'dist/pages',
    entryNames: '[name]',
    bundle: true,
    minify: true,
    format: 'iife',
    metafile: true,
    logLevel: 'warning',
  });
  return metafile;
}

/** Copies the declarations that the library's entry reaches, which must need no other package. */
function copyDeclarations(file: string, copied = new Set<string>()): void {
  if (copied.has(file)) return;
  copied.add(file);
  const text = readFileSync(join(DECLARATIONS, file), 'utf8').replace(
    /(from |import\()['"]([^'"]+)['"]/g,
    (_, lead: string, path: string) => {
      if (!path.startsWith('.')) throw new Error(`the public types of ${file} depend on ${path}`);
      copyDeclarations(join(dirname(file), path.replace(/\.ts$/, '.d.ts')), copied);
      return `${lead}'${path.replace(/\.ts$/, '.js')}'`;
    },
  );
  mkdirSync(dirname(join('dist/types', file)), { recursive: true });
  writeFileSync(join('dist/types', file), text);
}

function writeLicences(builds: Metafile[]): void {
  const inputs = builds.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `== ${name} ${version} (${license}) ==\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n'));
}

rmSync('dist', { recursive: true, force: true });
writeLicences(await Promise.all([buildProgram(), buildDashboard(), buildPages()]));
copyDeclarations('library/index.d.ts');

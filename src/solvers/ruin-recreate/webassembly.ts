import { FEATURE_OFFSETS, KERNELS } from './generated/kernels.ts';

/** What both kernels export. Pointers are byte offsets into `memory`. */
export type SharedExports = Record<
  'best' | 'bestCost' | 'bestLength' | 'routesInUse' | 'seeds',
  { value: number }
> & {
  memory: { buffer: ArrayBuffer };
  allocate(bytes: number): number;
  configure(removals: number, blink: number): void;
  seedRandom(high: number, low: number): void;
  anneal(iterations: number, temperature: number): void;
  writeSolution(nodes: number): number;
  saveIfBest(): void;
};

export type Variant = keyof typeof KERNELS;

/** The switches of planning-kernel/features.ts. */
export type Features = Record<keyof typeof FEATURE_OFFSETS.keeping, boolean>;

/** The planning kernel's leanest build that has every switch that is on. */
export function planningVariant(features: Features): keyof typeof FEATURE_OFFSETS {
  const suffices = (variant: keyof typeof FEATURE_OFFSETS): boolean =>
    Object.entries(features).every(([name, on]) => !on || name in FEATURE_OFFSETS[variant]);
  return (['planning', 'everyRule'] as const).find(suffices) ?? 'keeping';
}

const compiled = new Map<string, WebAssembly.Module>();

function compile(variant: Variant, features: Features | undefined): WebAssembly.Module {
  const code = Buffer.from(KERNELS[variant], 'base64');
  for (const [name, offsets] of features
    ? Object.entries(FEATURE_OFFSETS[planningVariant(features)])
    : []) {
    // The constant 0 or 1, padded to the five bytes that the build left for it.
    const constant = [0x80 + Number(features?.[name as keyof Features]), 0x80, 0x80, 0x80, 0];
    for (const offset of offsets) code.set(constant, offset);
  }
  return new WebAssembly.Module(code);
}

export function instantiate<Exports extends SharedExports>(
  variant: Variant,
  measure: (from: number, to: number) => number,
  features?: Features,
): Exports {
  const key = JSON.stringify([variant, features]);
  const module = compiled.get(key) ?? compile(variant, features);
  compiled.set(key, module);
  const imports = { instance: { measure }, network: { measure } };
  return new WebAssembly.Instance(module, imports).exports as unknown as Exports;
}

const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

export type Palette = Record<keyof typeof CODES, (text: string) => string>;

/** Painters that return their text unchanged when colour is off. */
export function palette(enabled: boolean): Palette {
  const painters = Object.entries(CODES).map(([name, [open, close]]) => [
    name,
    (text: string) => (enabled && text ? `\x1b[${open}m${text}\x1b[${close}m` : text),
  ]);
  return Object.fromEntries(painters);
}

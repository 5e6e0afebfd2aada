declare module '*.md' {
  const text: string;
  export default text;
}

/** The whole bundled engine as one self-contained function. Its source text is what the worker runs. */
declare module 'inline:engine' {
  export default function engine(port: unknown): void;
}

// What Vite adds to import.meta. Elsewhere these are undefined.
interface ImportMeta {
  readonly hot?: { accept(): void };
  readonly env?: { readonly PROD: boolean };
}

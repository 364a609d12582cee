/* For tools/lint, which gives ESLint each page's scripts as one, since they share their globals. */

const mistakes = ["eqeqeq", "no-const-assign", "no-dupe-class-members", "no-dupe-keys", "no-empty", "no-eval",
  "no-fallthrough", "no-redeclare", "no-self-assign", "no-undef", "no-unreachable", "no-unsafe-optional-chaining",
  "no-unused-vars", "no-useless-escape", "no-var", "prefer-const", "use-isnan", "valid-typeof"];

const ofBrowsers = ["atob", "Blob", "clearTimeout", "DecompressionStream", "devicePixelRatio", "document", "DOMParser",
  "Event", "getComputedStyle", "matchMedia", "Option", "performance", "postMessage", "requestAnimationFrame",
  "ResizeObserver", "Response", "setTimeout", "TextDecoder", "TextEncoder", "URL", "WebAssembly", "window", "Worker"];

module.exports = [{
  languageOptions: {
    sourceType: "script",
    globals: {
      ...Object.fromEntries(ofBrowsers.map((name) => [name, "readonly"])),
      createCommand: "readonly",
      module: "readonly",
      onmessage: "writable",
    },
  },
  rules: Object.fromEntries(mistakes.map((rule) => [rule, "error"])),
}];

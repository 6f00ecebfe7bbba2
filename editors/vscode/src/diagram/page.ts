interface PageResources {
  /** The origin from which the webview may load the extension's files. */
  source: string;
  nonce: string;
  script: string;
  worker: string;
  style: string;
}

function attribute(text: string): string {
  return text.replace(/[&"<>]/g, (character) => `&#${String(character.charCodeAt(0))};`);
}

/** The webview's HTML. Nothing from the user's file is ever written into it. */
export function page({ source, nonce, script, worker, style }: PageResources): string {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${source}`,
    // Graphviz is WebAssembly.
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    // A webview can start a worker only from a blob, so it first fetches the worker's text.
    `connect-src ${source}`,
    "worker-src blob:",
  ].join("; ");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${attribute(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${attribute(style)}">
<title>Diagram</title>
</head>
<body>
<header>
  <h1 id="title"></h1>
  <select id="automata" aria-label="Automaton to draw" hidden></select>
  <span id="description"></span>
  <div class="buttons">
    <button id="zoom-out" aria-label="Zoom out" title="Zoom out (-)">−</button>
    <button id="zoom-in" aria-label="Zoom in" title="Zoom in (+)">+</button>
    <button id="fit" title="Show the whole diagram (0)">Fit</button>
    <button id="save" aria-disabled="true" title="Save the diagram, black on white">Save SVG</button>
  </div>
</header>
<main>
  <div id="picture" tabindex="0" role="application" aria-label="State diagram" aria-describedby="keys"></div>
  <p id="status" role="status"></p>
  <p id="keys">Left and Right: states. Up and Down: a state's arrows. Enter: go to the text.
    Shift and an arrow key: pan. + and −: zoom. 0: fit.</p>
</main>
<footer id="stepper">
  <div id="counterexamples" role="group" aria-label="Counterexamples" hidden></div>
  <div class="row">
    <label for="word">Word</label>
    <input id="word" placeholder="Type a word, then Enter" autocomplete="off" spellcheck="false">
    <div class="buttons">
      <button id="back" title="Read one symbol less (Shift+Enter)">Back</button>
      <button id="forward" class="primary" title="Read the next symbol (Enter)">Step</button>
      <button id="end" title="Read the whole word">To end</button>
    </div>
  </div>
  <div id="tape" aria-hidden="true"></div>
  <div id="account" aria-live="polite">
    <p id="step"></p>
    <p id="verdict"></p>
  </div>
</footer>
<script nonce="${attribute(nonce)}" src="${attribute(script)}" data-worker="${attribute(worker)}"></script>
</body>
</html>`;
}

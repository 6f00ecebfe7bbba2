// The colours that the diagram reads, close to those of VS Code's default themes.
const colours = {
  // name: [light, dark, high contrast]
  "editor-background": ["#ffffff", "#1f1f1f", "#000000"],
  "editor-foreground": ["#3b3b3b", "#cccccc", "#ffffff"],
  descriptionForeground: ["#616161", "#9d9d9d", "#b3b3b3"],
  contrastBorder: [null, null, "#6fc3df"],
  "panel-border": ["#e5e5e5", "#2b2b2b", "#6fc3df"],
  focusBorder: ["#005fb8", "#0078d4", "#f38518"],
  "textLink-foreground": ["#005fb8", "#4daafc", "#21a6ff"],
  "charts-purple": ["#652d90", "#b180d7", "#b180d7"],
  "charts-green": ["#388a34", "#89d185", "#89d185"],
  "editorError-foreground": ["#e51400", "#f14c4c", "#f48771"],
  "editorWarning-foreground": ["#bf8803", "#cca700", "#ffd370"],
  "button-background": ["#005fb8", "#0078d4", null],
  "button-foreground": ["#ffffff", "#ffffff", "#ffffff"],
  "input-background": ["#ffffff", "#313131", "#000000"],
  "input-foreground": ["#3b3b3b", "#cccccc", "#ffffff"],
  "input-border": ["#cecece", "#3c3c3c", "#6fc3df"],
  "input-placeholderForeground": ["#767676", "#989898", "#b3b3b3"],
};
const fonts = { "font-size": "13px", "font-family": "sans-serif", "editor-font-family": "monospace" };

export const themes = ["light", "dark", "high-contrast"];

export function applyTheme(page, theme) {
  const chosen = Object.entries(colours).map(([name, values]) => [name, values[themes.indexOf(theme)]]);
  return page
    .locator("html")
    .evaluate(
      (root, variables) => variables.forEach(([name, value]) => root.style.setProperty(`--vscode-${name}`, value)),
      [...chosen, ...Object.entries(fonts)],
    );
}

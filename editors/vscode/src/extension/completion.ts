// Opens the completion list after `-> ` and `, `. The server does not ask for that, because in other editors Enter
// would then accept a state and not end the line. The manifest switches that off here.
import * as vscode from "vscode";
import type { Middleware, StaticFeature } from "vscode-languageclient/node";

export const spaceAsTrigger: StaticFeature = {
  preInitialize: ({ completionProvider }) => completionProvider?.triggerCharacters?.push(" "),
  fillClientCapabilities: () => undefined,
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export const onlyWhereANameFollows: Middleware["provideCompletionItem"] = (
  document,
  position,
  context,
  token,
  next,
) => {
  const before = document.getText(new vscode.Range(position.with({ character: 0 }), position));
  const isIdleSpace = context.triggerCharacter === " " && !/(->|→|,) $/.test(before);
  return isIdleSpace ? undefined : next(document, position, context, token);
};

// Starts `marten lsp` for grammars, and a server for each pattern in the setting marten.programs.
/* eslint-env node */
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @typedef {{selector: {language?: string, pattern?: string}[], words: string[], client?: LanguageClient}} Server */

/** @type {Server[]} */
let servers = [];

/** @returns {Server[]} */
function configuredServers() {
  const settings = vscode.workspace.getConfiguration("marten");
  /** @type {Record<string, string[]>} */
  const programs = settings.get("programs", {});
  return [
    {
      selector: [{ language: "sablecc" }, { pattern: "**/*.bnf" }],
      words: [settings.get("path", "marten"), "lsp"],
    },
    ...Object.entries(programs).map(([pattern, words]) => ({ selector: [{ pattern }], words })),
  ];
}

/**
 * A server starts with the first file that it serves.
 * @param {vscode.TextDocument} document
 */
function startServersFor(document) {
  for (const server of servers) {
    if (!server.client && vscode.languages.match(server.selector, document) > 0) {
      const [command, ...args] = server.words;
      const documentSelector = /** @type {{pattern: string}[]} */ (server.selector);
      const name = server.words.join(" ");
      server.client = new LanguageClient("marten", name, { command, args }, { documentSelector });
      server.client.start().catch(() => {}); // The client has told the user why it failed.
    }
  }
}

/** @returns {Promise<void>} */
async function deactivate() {
  await Promise.allSettled(servers.splice(0).map((server) => server.client?.dispose()));
}

/** @returns {Promise<void>} */
async function restart() {
  await deactivate();
  servers = configuredServers();
  vscode.workspace.textDocuments.forEach(startServersFor);
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("marten.restart", restart),
    vscode.workspace.onDidOpenTextDocument(startServersFor),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("marten") && restart()
    )
  );
  return restart();
}

module.exports = { activate, deactivate };

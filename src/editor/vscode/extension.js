// Starts `mcc lsp` for Monicelli and cheese-lang files.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("mcc").get("path", "mcc"), args: ["lsp"] };
  client = new LanguageClient("mcc", server, { documentSelector: ["monicelli", "cheese"] });
  return client.start();
};

exports.deactivate = () => client?.stop();

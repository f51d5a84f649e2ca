// An extension that lends the VS Code API to the test that started the editor, over that test's private socket.
/* eslint-disable @typescript-eslint/no-require-imports -- the extension host loads CommonJS */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(process.env.SERVICEFLOW_TEST_SOCKET);
  const reply = (message) => socket.write(`${JSON.stringify(message)}\n`);
  createInterface(socket).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    try {
      reply({ id, result: await new Function(`return ${source}`)()(vscode, ...args) });
    } catch (error) {
      reply({ id, error: String(error?.stack ?? error) });
    }
  });
};

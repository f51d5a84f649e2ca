// node.exe windows-relay.mjs PORT ARGS...
// Node for Windows cannot use a Linux pipe. This runs it on Windows pipes, and joins those to a test's loopback port.
import { spawn } from 'node:child_process';
import { connect } from 'node:net';

const [port, ...args] = process.argv.slice(2);
const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
const socket = connect(Number(port), '127.0.0.1');
socket.pipe(child.stdin);
child.stdout.pipe(socket);
socket.on('close', () => child.kill());

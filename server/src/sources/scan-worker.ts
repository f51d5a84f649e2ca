import { parentPort, workerData } from 'node:worker_threads';
import { claimBatch, scanBatch, type ScanJob } from './batches';

const job = workerData as ScanJob;
for (let number; (number = claimBatch(job)) !== undefined;) parentPort!.postMessage(scanBatch(job, number));

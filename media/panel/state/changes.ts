// The page is drawn from its state. Whatever changes the state says so here, and one drawing follows.

let draw: (() => void) | undefined;
let isDue = false;

export function drawOnChange(drawPage: () => void): void {
  draw = drawPage;
}

export function changed(): void {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw?.();
  });
}

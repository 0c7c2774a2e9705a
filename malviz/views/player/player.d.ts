// What typed modules use of player.js, which is older than the type checks.

export class Player {
  constructor(root: HTMLElement);
  index: number;
  secondary?: boolean;
  leads?: boolean;
  hostKeys?: Record<string, () => void>;
  onmove?: () => void;
  onpast?: (by: number) => void;
  entitle(title: string, keys?: string): void;
  show(scene: Scene, refit?: boolean): void;
  seek(index: number): void;
  destroy(): void;
}

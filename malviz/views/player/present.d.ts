// What typed modules use of present.js, which is older than the type checks.

import { Player } from "./player.js";

export function present(player: Player, on: boolean): void;

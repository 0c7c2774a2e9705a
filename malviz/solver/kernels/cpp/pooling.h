// Threads that work on one labeling. Moves on a large one seldom touch the same journeys, so their gains add up.
#pragma once
#include "moves.h"

// Make the changes that lead from `bench.pooled` to `shared`, mend what they break together with the thread's own, and
// prune. False if that costs more than `goal`.
inline bool take_over(Bench& bench, const Labeling& shared, i64 goal) {
  bench.changed.clear();
  for (List<Cell>& cells : bench.pooled.at)
    for (Cell& cell : cells)
      if (!shared.has(cell.edge, cell.time) && bench.labeling.has(cell.edge, cell.time)) {
        bench.labeling.remove(cell.edge, cell.time);
        bench.changed.push(cell);
      }
  for (List<Cell>& cells : shared.at)
    for (Cell& cell : cells)
      if (!bench.pooled.has(cell.edge, cell.time)) bench.labeling.add(cell);
  if (bench.changed.size > MOST_CUT)
    suspect_everyone(bench);
  else
    suspect(bench, all_of(bench.changed));
  if (!recreate(bench, NO_LABEL, goal)) return false;
  find_loose(bench, {});
  drop(bench, all_of(bench.loose), goal);
  return bench.labeling.cost <= goal;
}

// Leave both this thread and `shared` with the changes of both, or else with the better of their two labelings.
inline void pool(Bench& bench, Labeling& shared) {
  if (shared.size) {
    bench.labeling.save(bench.current);
    i64 mine = bench.labeling.cost;
    i64 goal = max(min(mine, shared.cost), mine + shared.cost - bench.pooled.cost);
    if (!bench.pooled.size || !take_over(bench, shared, goal)) {
      if (shared.cost < mine) shared.save(bench.current);
      bench.labeling.restore(bench.current);
    }
  }
  bench.labeling.save(bench.current);
  shared.restore(bench.current);
  bench.pooled.restore(bench.current);
}

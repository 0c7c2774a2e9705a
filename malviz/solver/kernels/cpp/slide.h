// Move labels in time without losing a journey.
#pragma once
#include "sweeps.h"

constexpr u8 ONE_WAY = 1, BOTH_WAYS = 3;  // as a cell's `crossings`

inline bool crosses(const Cell& cell, int way) { return cell.crossings >> way & 1; }

// Clear the crossings that carry no news: forward from the sources on side 0, back from the targets on side 1.
inline void mark_busy(Bench& bench, int side) {
  const Graph& graph = bench.graph;
  for (int first = 0; first < graph.terminal_count; first += LANES) {
    Row* rows = start_lanes(bench.ahead, graph.terminal_list + first, min(LANES, graph.terminal_count - first));
    for (int tick = 1; tick <= graph.age; tick++) {
      int time = side ? graph.age + 1 - tick : tick;
      depart(bench, rows, time, !side);
      int place = 0;
      bench.labeling.visit(time, side, [&](Cell& cell) {
        Row load = load_of(bench, cell, place);
        place++;
        for (int way = 0; way < 2; way++) {
          Row& to = rows[cell.ends[!(way ^ side)]];
          if (!crosses(cell, way) || !any(load & ~to)) continue;
          cell.busy |= 1 << way;
          to |= load;
        }
      });
    }
  }
  for (List<Cell>& cells : bench.labeling.at)
    for (Cell& cell : cells) {
      cell.crossings = cell.busy;
      cell.busy = 0;
    }
}

// Side 0 moves the labels up to `split` earlier. Side 1 moves the others later, and counts time from the end.
inline void push_apart(Bench& bench, int side, int split, int share) {
  const Graph& graph = bench.graph;
  List<int>& fence = bench.fence;
  fence.fill(0);
  for (int tick = 1; tick <= (side ? graph.age - split : split); tick++) {
    int time = side ? graph.age + 1 - tick : tick;
    bench.labeling.visit(time, !side, [&](Cell& cell) {
      if ((side && cell.time <= split) || bench.random.below(100) >= share) return;
      int ready = 0;
      for (int way = 0; way < 2; way++)
        if (crosses(cell, way)) ready = max(ready, fence[cell.ends[way ^ side]]);
      cell.time = side ? graph.closes(cell.edge, graph.age - ready) : graph.opens(cell.edge, ready);
    });
    bench.labeling.visit(time, side, [&](Cell& cell) {
      int done = side ? graph.age + 1 - cell.time : graph.end(cell.edge, cell.time);
      for (int way = 0; way < 2; way++) {
        int& last = fence[cell.ends[!(way ^ side)]];
        if (crosses(cell, way)) last = max(last, done);
      }
    });
  }
}

// Push `share` percent of the labels away from time `split` as far as they go, and delete idle ones.
//
// A crossing is idle if it brings no source to its head, or no target to its tail. The others keep their
// order wherever one arrives and the next leaves, which keeps every journey.
inline void slide(Bench& bench, int split, int share) {
  for (List<Cell>& cells : bench.labeling.at)
    for (Cell& cell : cells) cell.crossings = bench.graph.directed ? ONE_WAY : BOTH_WAYS;
  for (int side = 0; side < 2; side++) mark_busy(bench, side);
  for (int side = 0; side < 2; side++) push_apart(bench, side, split, share);
  bench.slid.clear();
  for (List<Cell>& cells : bench.labeling.at)
    for (Cell& cell : cells)
      if (cell.crossings) bench.slid.push(cell);
  bench.labeling.restore(bench.slid);
}

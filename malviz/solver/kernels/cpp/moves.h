// Ruin and recreate under simulated annealing.
#pragma once
#include "prune.h"
#include "repair.h"
#include "slide.h"

constexpr int RUIN = 5;    // most labels removed in a cluster; a chain may be half the age long
constexpr int CHAIN = 60;  // percent of the ruins that follow a journey
constexpr int SPARE = 16;  // usual labels that a repair may overspend, in the hope that pruning wins them back
constexpr int PERIOD = 4;  // moves between two slides, on a small graph
constexpr int PERIOD_LABELS = 4 * LANES;       // every so many labels lengthen that period by as much again
constexpr int TRIES = 4;                       // for each label that a ruin wants to remove
constexpr int GAP_WEIGHT = 4, GAP_NOISE = 12;  // a ruin goes on to the nearest label in time, give or take three trips

enum Stage { BEGUN, RUINED, REPAIRED, JUDGED };

// It draws no random number, so a watched search makes the same moves.
inline void record_stage(Bench& bench, Stage stage, i64 goal) {
  if (!bench.watched) return;
  bench.log.push(stage);
  bench.log.push(goal);
  bench.log.push(bench.labeling.size);
  for (List<Cell>& cells : bench.labeling.at)
    for (Cell& cell : cells) {
      bench.log.push(cell.edge);
      bench.log.push(cell.time);
    }
}

inline Label random_label(Bench& bench) {
  assert(bench.labeling.size > 0);
  int place = bench.random.below(bench.labeling.size);
  int time = 1;
  while (place >= bench.labeling.at[time].size) {
    place -= bench.labeling.at[time].size;
    time++;
  }
  return bench.labeling.at[time][place];
}

// Remove a few labels that lie along one journey, or close together in space and time, and list them in `changed`.
inline void ruin(Bench& bench) {
  const Graph& graph = bench.graph;
  Random& random = bench.random;
  Label start = random_label(bench);
  int edge = start.edge, time = start.time;
  bool chain = random.below(100) < CHAIN;
  bool forward = random.below(2);
  int longest_chain = min(MOST_CUT, max(RUIN, graph.age / 2 / graph.usual_duration));
  int wanted = 1 + random.below(chain && !graph.subgraph ? longest_chain : RUIN);
  int vertex = graph.ends[edge][random.below(2)];
  int last = edge;
  bench.changed.clear();
  for (int tries = 0; tries < TRIES * wanted; tries++) {
    if (edge >= 0) {
      bench.labeling.remove(edge, time);
      bench.changed.push({edge, time});
      last = edge;
    }
    if (bench.changed.size == wanted) return;
    if (!chain) {
      Label near = bench.changed[random.below(bench.changed.size)];
      last = near.edge;
      time = near.time;
      vertex = graph.ends[last][random.below(2)];
      forward = random.below(2);
    }
    int overlap = chain ? 0 : 1;  // a cluster may hold labels of the same time
    int from = forward ? graph.end(last, time) - overlap : time + overlap;
    int least = NEVER;
    edge = -1;
    for (Arc arc : (forward ? graph.out : graph.in)[vertex]) {
      auto [when, gap] =
          graph.subgraph ? Connection{bench.labeling.has(arc.edge, 1), 0} : connection(bench, arc.edge, from, forward);
      int score = GAP_WEIGHT * min(gap, graph.age + 1) + random.below(GAP_NOISE * graph.usual_duration);
      if (when <= 0 || when >= NEVER || score >= least) continue;
      edge = arc.edge;
      vertex = arc.other;
      time = when;
      least = score;
    }
  }
}

// Join every suspect pair. False if the cost would pass `goal` by more than SPARE labels.
inline bool recreate(Bench& bench, Label barred, i64 goal) {
  i64 limit = goal + i64(SPARE) * bench.graph.usual_cost;
  while (true) {
    int added = join(bench, barred, limit - bench.labeling.cost);
    if (added <= 0) return added == 0;
  }
}

// The labels added go to `changed`.
inline bool ruin_and_recreate(Bench& bench, i64 goal) {
  record_stage(bench, BEGUN, goal);
  ruin(bench);
  record_stage(bench, RUINED, goal);
  Label barred = bench.changed[0];  // or the repair would often just undo the ruin
  suspect(bench, all_of(bench.changed));
  bench.changed.clear();
  if (!recreate(bench, barred, goal)) return false;
  record_stage(bench, REPAIRED, goal);
  return true;
}

// Make some moves. A labeling that costs less than `record` goes to `best`; returns the new record.
// The temperature is in labels of the mean cost.
inline i64 anneal(Bench& bench, int moves, double temperature, i64 record) {
  bench.labeling.save(bench.current);
  int slide_every = PERIOD * (1 + bench.graph.terminal_count / LANES) * (1 + bench.labeling.size / PERIOD_LABELS);
  for (int move = 0; move < moves; move++) {
    double mean_cost = double(bench.labeling.cost) / bench.labeling.size;
    i64 goal = bench.labeling.cost + i64(temperature * mean_cost * bench.random.exponential());
    bool whole = true;
    if (bench.graph.subgraph || bench.random.below(slide_every)) {
      whole = ruin_and_recreate(bench, goal);
    } else {
      int share = bench.random.below(2) ? 100 : 50;
      int split = bench.random.below(bench.graph.age + 1);
      slide(bench, split, share);
      bench.changed.clear();
    }
    if (whole) {
      find_loose(bench, all_of(bench.changed));
      drop(bench, all_of(bench.loose), goal);
    }
    record_stage(bench, JUDGED, goal);
    if (!whole || bench.labeling.cost > goal) {
      bench.labeling.restore(bench.current);
      continue;
    }
    bench.labeling.save(bench.current);
    if (bench.labeling.cost < record) {
      bench.labeling.save(bench.best);
      record = bench.labeling.cost;
    }
  }
  return record;
}

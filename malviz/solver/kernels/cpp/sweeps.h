// Bit-parallel sweeps, and finding the pairs that have no journey.
#pragma once
#include "bench.h"

constexpr int FARTHEST_SAMPLE = 32;  // broken pairs that `farthest` compares, about
constexpr int FARTHEST_TIES = 1024;  // random ranks among pairs that are equally far apart

// Where a label's load is while under way. `place` is the label's within its time.
inline Row& load_of(Bench& bench, const Cell& cell, int place) {
  return bench.transit[bench.graph.slow ? cell.berth : place];
}

template <bool slow>
inline void each_load(Bench& bench, List<Cell>& cells, auto action) {
  assert(cells.size <= bench.transit.size);
  Row* transit = bench.transit.begin();
  Row* next = transit;
  for (Cell& cell : cells) {
    action(cell.ends[0], cell.ends[1], slow ? transit[cell.berth] : *next);
    next++;
  }
}

inline void each_load(Bench& bench, int time, bool beginning, auto action) {
  List<Cell>& cells = bench.labeling.touching(time, beginning);
  if (bench.graph.slow)
    each_load<true>(bench, cells, action);
  else
    each_load<false>(bench, cells, action);
}

// Load every label before any is unloaded, so that equal times do not chain. One load serves both ways, as it does an
// end no harm to get its own news back. Going back in time, a trip is loaded when it ends and unloaded when it begins.
inline void depart(Bench& bench, Row* rows, int time, bool forward) {
  if (bench.graph.directed)
    each_load(bench, time, forward, [=](int u, int v, Row& load) { load = rows[forward ? u : v]; });
  else
    each_load(bench, time, forward, [=](int u, int v, Row& load) { load = rows[u] | rows[v]; });
}

inline void arrive(Bench& bench, Row* rows, int time, bool forward) {
  if (bench.graph.directed)
    each_load(bench, time, !forward, [=](int u, int v, Row load) { rows[forward ? v : u] |= load; });
  else
    each_load(bench, time, !forward, [=](int u, int v, Row load) {
      rows[u] |= load;
      rows[v] |= load;
    });
}

// Carry bits over the labels of one time: along the arcs, or against them when going back in time.
inline void step(Bench& bench, Row* rows, int time, bool forward) {
  depart(bench, rows, time, forward);
  arrive(bench, rows, time, forward);
}

inline Row* cleared(List<Row>& rows) {
  rows.fill(Row{});
  return rows.begin();
}

inline Row* start_lanes(List<Row>& rows, const int* vertices, int count) {
  assert(count <= LANES);
  cleared(rows);
  for (int lane = 0; lane < count; lane++) set(rows[vertices[lane]], lane);
  return rows.begin();
}

// Sweep on from `start`, following what lies beyond each of up to 64 labels; bit i belongs to label i.
// No trip may be slow.
//
// Going forward, word 0 marks what the label's head reaches after the label's time, and word 1 what its tail
// reaches from that time on. Going back, the ends change places. Words 2 and 3 cross the edge the other way.
inline void cones(Bench& bench, Span<Label> labels, int start, bool forward) {
  assert(labels.size() <= MOST_CUT && !bench.graph.slow);
  Row* rows = cleared(forward ? bench.ahead : bench.behind);
  auto open = [&](u64 chosen, int end, int word) {
    for (; chosen; chosen &= chosen - 1) {
      const int* ends = bench.graph.ends[labels[lowest(chosen)].edge];
      rows[ends[end]][word] |= chosen & -chosen;
      if (!bench.graph.directed) rows[ends[!end]][word + 2] |= chosen & -chosen;
    }
  };
  bool begun = false;
  for (int time = start; time > 0 && time <= bench.graph.age; time += forward ? 1 : -1) {
    u64 now = 0;
    for (int at = 0; at < labels.size(); at++) now |= labels[at].time == time ? bit(at) : 0;
    begun = begun || now;
    if (!begun) continue;
    open(now, !forward, 1);
    step(bench, rows, time, forward);
    open(now, forward, 0);
  }
}

inline void suspect_everyone(Bench& bench) {
  bench.suspects[0].clear();
  bench.suspects[1].clear();
  bench.broken.clear();
  for (int terminal : bench.graph.terminals()) bench.suspects[0].push(terminal);
}

// List the sources and targets that can have lost a journey with the labels just removed.
//
// A source that still gets past every removed label of the first half, and a target that is still reached
// from before every removed label of the second half, meet on their old journey. So only the others need a
// check, and in a labeling that gathers and then spreads they are few.
inline void suspect(Bench& bench, Span<Label> removed) {
  if (bench.graph.terminal_count <= LANES || bench.graph.subgraph || bench.graph.slow || !bench.graph.all_pairs())
    return suspect_everyone(bench);
  bench.broken.clear();
  for (int side = 0; side < 2; side++) {
    cones(bench, removed, bench.graph.age / 2 + side, side);
    bench.suspects[side].clear();
    for (int vertex : bench.graph.terminals()) {
      Row row = (side ? bench.ahead : bench.behind)[vertex];
      if ((row[0] & ~row[1]) | (row[2] & ~row[3])) bench.suspects[side].push(vertex);
    }
  }
}

// Take up to `most` evenly spaced ones of the bits that the terminals lack.
inline void sample_broken(Bench& bench, int side, const int* origins, int lanes, int most) {
  int total = 0, short_of = 0;
  for (int vertex : bench.graph.terminals()) {
    int missing = lanes - popcount(bench.ahead[vertex]);
    bench.shortfalls[short_of] = {vertex, missing};
    short_of += missing > 0;  // no branch, as it could not be predicted
    total += missing;
  }
  int stride = (total + most - 1) / most;
  int skip = bench.random.below(stride);
  for (int at = 0; at < short_of; at++) {
    auto [vertex, missing] = bench.shortfalls[at];
    if (skip >= missing) {
      skip -= missing;
      continue;
    }
    for (int word = 0; 64 * word < lanes; word++) {
      u64 bits = ~bench.ahead[vertex][word] & lanes_in_word(lanes, word);
      while (skip < popcount(bits)) {
        for (; skip; skip--) bits &= bits - 1;
        bench.broken.push(pair_of(origins[64 * word + lowest(bits)], vertex, side));
        bits &= bits - 1;
        skip = stride - 1;
      }
      skip -= popcount(bits);
    }
  }
  assert(bench.broken.size <= most);
}

// After this sweep of the sources, let it seem that all have arrived wherever no demand sends them.
inline void ignore_undemanded(Bench& bench, int sweep, int lanes) {
  Row used = {};
  for (int word = 0; 64 * word < lanes; word++) used[word] = lanes_in_word(lanes, word);
  for (int vertex : bench.graph.terminals())
    bench.ahead[vertex] |= used & ~bench.wanted[sweep * bench.graph.n + vertex];
}

// After a sweep from these sources, let it seem that all have arrived wherever that is near.
inline void ignore_near(Bench& bench, const int* sources, int lanes) {
  for (int vertex : bench.graph.terminals()) {
    Row& row = bench.ahead[vertex];
    if (popcount(row) == lanes) continue;
    const int* distance = bench.distances.towards(bench.graph, vertex);
    for (int word = 0; 64 * word < lanes; word++) {
      u64 near = 0;
      for (u64 bits = ~row[word] & lanes_in_word(lanes, word); bits; bits &= bits - 1)
        near |= distance[sources[64 * word + lowest(bits)]] < bench.least_distance ? bits & -bits : 0;
      row[word] |= near;
    }
  }
}

// Bring a random choice of the suspects to the end of their list, so that a sample speaks for all of them.
inline void shuffle_last(Bench& bench, List<int>& suspects) {
  for (int at = suspects.size - 1; at >= suspects.size - LANES; at--) {
    int other = bench.random.below(at + 1);
    swap(suspects[at], suspects[other]);
  }
}

// After a sweep from the last LANES suspects, strike off those that got to everyone.
inline void strike_off(Bench& bench, List<int>& suspects) {
  Row fine = ~Row{};
  for (int vertex : bench.graph.terminals()) fine &= bench.ahead[vertex];
  int* origins = suspects.end() - LANES;
  suspects.size -= LANES;
  for (int lane = 0; lane < LANES; lane++)
    if (!test(fine, lane)) suspects.push(origins[lane]);  // within the old size, so the list does not move
}

// Put up to `most` pairs without a journey in `broken`. False if all is well.
// Suspects found in order are struck off, so labels may be added between calls but not removed.
inline bool find_broken(Bench& bench, int most) {
  bench.broken.clear();
  for (int side = 0; side < 2; side++)
    for (List<int>& suspects = bench.suspects[side]; suspects.size;) {
      int lanes = min(LANES, suspects.size);
      int* origins = suspects.end() - lanes;
      bool mixed = most == LANES && suspects.size > LANES && bench.graph.all_pairs();
      if (mixed) shuffle_last(bench, suspects);
      Row* rows = start_lanes(bench.ahead, origins, lanes);
      for (int tick = 1; tick <= bench.graph.age; tick++)
        step(bench, rows, side ? bench.graph.age + 1 - tick : tick, !side);
      if (!bench.graph.all_pairs())
        ignore_undemanded(bench, (bench.graph.terminal_count - suspects.size) / LANES, lanes);
      if (bench.least_distance) ignore_near(bench, origins, lanes);
      sample_broken(bench, side, origins, lanes, most);
      if (bench.broken.size && mixed) strike_off(bench, suspects);
      if (bench.broken.size) return true;
      suspects.size -= lanes;
    }
  return false;
}

// Among some of the broken pairs the one that is farthest apart, as it has the fewest routes, with ties at random.
inline Pair farthest(Bench& bench) {
  int stride = bench.distances.holds_all() ? 1 + bench.broken.size / FARTHEST_SAMPLE : 1;
  int target = bench.broken[bench.random.below(bench.broken.size)].target;
  Pair best = NOBODY;
  int best_score = -1;
  for (int at = bench.random.below(stride); at < bench.broken.size; at += stride) {
    Pair pair = bench.broken[at];
    if (!bench.distances.holds_all() && pair.target != target) continue;
    int distance = bench.distances.towards(bench.graph, pair.target)[pair.source];
    int score = FARTHEST_TIES * distance + bench.random.below(FARTHEST_TIES);
    if (score > best_score) {
      best = pair;
      best_score = score;
    }
  }
  return best;
}

// The label on this edge that comes soonest after a time, or going back, that ends last before it; and how long after.
struct Connection {
  int time, gap;  // the time is 0 or NEVER if there is none
};
inline Connection connection(Bench& bench, int edge, int time, bool forward) {
  int when = forward ? bench.labeling.next(edge, time) : bench.labeling.last(edge, time - 1);
  return {when, __builtin_abs(forward ? when - time : time - bench.graph.end(edge, when))};
}

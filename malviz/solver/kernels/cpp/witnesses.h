// Each label remembers a witness, a pair that needs it. One sweep checks many of those, or finds new ones.
#pragma once
#include "sweeps.h"

constexpr int MOST_ORIGINS = 32;  // that `sift` tries for a label, unless there are lanes to spare
constexpr int GAP_TIES = 8;       // random ranks among labels that come equally soon

inline Cell& cell_of(Bench& bench, Doubt doubt) { return bench.labeling.at[doubt.time][doubt.place]; }

// As `rewitness`, where only some pairs are demands.
inline Row rewitness_by_demands(Bench& bench, Doubt* batch, Row open, int side) {
  Row found = {};
  for (int word = 0; word < WORDS; word++)
    for (u64 bits = open[word]; bits; bits &= bits - 1) {
      int lane = 64 * word + lowest(bits);
      int origin = origin_of(batch[lane].witness, side);
      for (Arc demand : bench.graph.demands(side, origin)) {
        if (test(bench.ahead[demand.other], lane)) continue;
        set(found, lane);
        cell_of(bench, batch[lane]).witness = pair_of(origin, demand.other, side);
        break;
      }
    }
  return found;
}

// Give each label in `batch` whose lane some terminal lacks a witness with that terminal. Returns those lanes.
inline Row rewitness(Bench& bench, Doubt* batch, Row open, int side) {
  if (!bench.graph.all_pairs()) return rewitness_by_demands(bench, batch, open, side);
  Row found = {};
  int count = bench.graph.terminal_count;
  int first = bench.random.below(count);
  for (int at = first; at < first + count; at++) {
    int vertex = bench.graph.terminals()[at < count ? at : at - count];
    Row lacking = open & ~found & ~bench.ahead[vertex];
    if (!any(lacking)) continue;
    found |= lacking;
    for (int word = 0; word < WORDS; word++)
      for (u64 bits = lacking[word]; bits; bits &= bits - 1) {
        Doubt doubt = batch[64 * word + lowest(bits)];
        cell_of(bench, doubt).witness = pair_of(origin_of(doubt.witness, side), vertex, side);
      }
  }
  return found;
}

// Keep in `doubts` the labels without which their witness's source still reaches everyone; on side 1, without which
// everyone still reaches its target. Each label has a lane, which is blocked at that label.
inline void recheck(Bench& bench, int side) {
  int kept = 0;
  for (int first = 0; first < bench.doubts.size; first += LANES) {
    int lanes = min(LANES, bench.doubts.size - first);
    Doubt* batch = &bench.doubts[first];
    Row* rows = cleared(bench.ahead);
    Row open = {};
    for (int lane = 0; lane < lanes; lane++) {
      if (batch[lane].witness.source < 0) continue;
      set(rows[origin_of(batch[lane].witness, side)], lane);
      set(open, lane);
    }
    int blocked = 0;
    for (int tick = 1; tick <= bench.graph.age; tick++) {
      int time = side ? bench.graph.age + 1 - tick : tick;
      depart(bench, rows, time, !side);
      if (bench.graph.subgraph) blocked = 0;  // its labels are there at every time
      for (; blocked < lanes; blocked++) {
        int lane = side ? lanes - 1 - blocked : blocked;
        if (batch[lane].time != time && !bench.graph.subgraph) break;
        unset(load_of(bench, cell_of(bench, batch[lane]), batch[lane].place), lane);
      }
      arrive(bench, rows, time, !side);
    }
    assert(blocked == lanes);  // as the doubts are in time order
    Row needed = {};
    for (int lane = 0; lane < lanes; lane++) {
      Pair witness = batch[lane].witness;
      if (!test(open, lane) || test(rows[origin_of(witness, !side)], lane)) continue;
      set(needed, lane);
      cell_of(bench, batch[lane]).witness = witness;
    }
    needed |= rewitness(bench, batch, open & ~needed, side);
    for (int lane = 0; lane < lanes; lane++)
      if (test(needed, lane))
        cell_of(bench, batch[lane]).needed = true;
      else
        bench.doubts[kept++] = batch[lane];
  }
  bench.doubts.size = kept;
}

// The last terminal on a walk that always takes a soonest next label, or going back a latest. It has no time to spare.
inline int far_end(Bench& bench, int vertex, int time, bool forward) {
  int end = bench.graph.terminals()[bench.random.below(bench.graph.terminal_count)];
  while (vertex >= 0) {
    if (bench.graph.is_terminal[vertex]) end = vertex;
    int from = time, least = NEVER;
    auto arcs = (forward ? bench.graph.out : bench.graph.in)[vertex];
    vertex = -1;
    for (Arc arc : arcs) {
      auto [when, gap] = connection(bench, arc.edge, from, forward);
      int score = GAP_TIES * min(gap, bench.graph.age + 1) + bench.random.below(GAP_TIES);
      if (when <= 0 || when > bench.graph.age || score >= least) continue;
      vertex = arc.other;
      time = forward ? bench.graph.end(arc.edge, when) : when;
      least = score;
    }
  }
  return end;
}

// A demand that shares one end with this pair, or nobody.
inline Pair nearby_demand(Bench& bench, Pair pair) {
  int side = bench.random.below(2);
  int origin = origin_of(pair, side);
  auto demands = bench.graph.demands(side, origin);
  if (!demands.size()) return NOBODY;
  int other = demands[bench.random.below(demands.size())].other;
  return pair_of(origin, other, side);
}

inline void guess_witnesses(Bench& bench) {
  for (Doubt& doubt : bench.doubts) {
    Cell& cell = cell_of(bench, doubt);
    int way = bench.graph.directed ? 0 : bench.random.below(2);
    int source = far_end(bench, cell.ends[way], doubt.time, false);
    int target = far_end(bench, cell.ends[!way], bench.graph.end(cell.edge, doubt.time), true);
    doubt.witness = {source, target};
    if (!bench.graph.all_pairs()) doubt.witness = nearby_demand(bench, doubt.witness);
  }
}

// Put in `doubts` a copy of each label for each source whose news it may pass on; on side 1, for each target that it
// may open a way to. Those are the terminals that lie beyond just one of its ends.
inline void list_origins(Bench& bench, Span<Doubt> labels, int side) {
  bench.sifted.clear();
  for (Doubt label : labels) bench.sifted.push({cell_of(bench, label).edge, label.time});
  cones(bench, all_of(bench.sifted), labels[side ? 0 : labels.size() - 1].time, side);
  Row* rows = (side ? bench.ahead : bench.behind).begin();
  int most = max(MOST_ORIGINS, LANES / labels.size());
  // Both lists are filled without a branch, as it could not be predicted.
  int involved = 0;
  for (int vertex : bench.graph.terminals()) {
    bench.involved[involved] = vertex;
    involved += rows[vertex][0] != rows[vertex][2];
  }
  bench.doubts.clear();
  for (int at = 0; at < labels.size(); at++) {
    int found = 0;
    for (int vertex : Span<int>{bench.involved.begin(), bench.involved.begin() + involved}) {
      bench.origins[found] = vertex;
      found += (rows[vertex][0] ^ rows[vertex][2]) >> at & 1;
    }
    int stride = 1 + (found - 1) / most;
    for (int next = bench.random.below(stride); next < found; next += stride)
      bench.doubts.push({labels[at].place, labels[at].time, {bench.origins[next], bench.origins[next]}});
  }
}

// Mark as needed nearly all of these labels, at most MOST_CUT in time order, that some pair needs.
// Few sources depend on an early label and few targets on a late one, so a few sweeps can try them all.
inline void sift_some(Bench& bench, Span<Doubt> labels) {
  assert(labels.size() <= MOST_CUT);
  int early = 0;
  for (Doubt label : labels) {
    cell_of(bench, label).needed = false;
    if (2 * label.time <= bench.graph.age + 1) early++;
  }
  Span<Doubt> halves[2] = {{labels.first, labels.first + early}, {labels.first + early, labels.last}};
  for (int side = 0; side < 2; side++) {
    if (halves[side].size() <= 1) continue;
    list_origins(bench, halves[side], side);
    recheck(bench, side);
  }
}

// Strike off `doubts` nearly all labels that some pair needs.
inline void sift(Bench& bench) {
  List<Doubt>& all = bench.unsifted;
  all.clear();
  for (Doubt doubt : bench.doubts) all.push(doubt);
  for (int first = 0; first < all.size; first += MOST_CUT)
    sift_some(bench, {all.begin() + first, all.begin() + min(all.size, first + MOST_CUT)});
  bench.doubts.clear();
  for (Doubt doubt : all)
    if (!cell_of(bench, doubt).needed) bench.doubts.push(doubt);
}

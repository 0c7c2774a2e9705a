// Give every pair a journey again, one cheapest path at a time.
#pragma once
#include "cheapest.h"
#include "fewest.h"

constexpr int HOPE = 4;  // a repair gives up if, at its present rate, it would overspend this many times
constexpr int LEAST_WEIGHT = 64, WEIGHT_NOISE = 256;     // of a choice; without noise, the search repeats itself
constexpr int LARGE_SAMPLE = LANES / 2, STALE_PART = 4;  // a large sample is drawn anew when a quarter of it is left

constexpr int MOST_LEVELS = 32;  // of distance, in which `build` goes through the pairs

// How many labels the edges of a choice have already, on average, plus 1.
inline double mean_traffic(Bench& bench, Choice choice) {
  int traffic = 0;
  for (int at = choice.first; at < choice.stop; at++)
    traffic += bench.labeling.traffic(bench.probes[at].edge, bench.probes[at].time);
  return 1 + double(traffic) / (choice.stop - choice.first);
}

// The choice that also serves most of the other broken pairs for its cost, and the lanes of the pairs `served`.
// Each pair has a lane, swept forward from its source and back from its target, and read at the new labels.
// If it `bundles`, it prefers busy edges, so that trunk lines form.
inline Choice most_useful(Bench& bench, bool bundles, Row& served) {
  for (int side = 0; side < 2; side++) {
    int earliest = bench.graph.age, latest = 1;
    bench.first_probe.fill(-1);
    for (int at = 0; at < bench.probes.size; at++) {
      Probe& probe = bench.probes[at];
      int time = side ? bench.graph.end(probe.edge, probe.time) : probe.time;
      probe.next = bench.first_probe[time];
      bench.first_probe[time] = at;
      earliest = min(earliest, time);
      latest = max(latest, time);
    }
    Row* rows = cleared(bench.ahead);
    for (int lane = 0; lane < bench.broken.size; lane++) set(rows[origin_of(bench.broken[lane], side)], lane);
    for (int time = side ? bench.graph.age : 1; side ? time >= earliest : time <= latest; time += side ? -1 : 1) {
      for (int at = bench.first_probe[time]; at >= 0; at = bench.probes[at].next) {
        Probe& probe = bench.probes[at];
        probe.seen[side][0] = rows[probe.tail];
        probe.seen[side][1] = rows[probe.head];
      }
      step(bench, rows, time, !side);
    }
  }
  Choice best = {};
  double best_score = -1;
  for (Choice choice : bench.choices) {
    Row aboard = {}, joined = {};
    for (int at = choice.first; at < choice.stop; at++) {
      auto& seen = bench.probes[at].seen;
      aboard |= seen[0][0];
      joined |= aboard & seen[1][1];
      if (!bench.graph.directed) joined |= seen[0][1] & seen[1][0];
    }
    int worth = popcount(joined) * (LEAST_WEIGHT + bench.random.below(WEIGHT_NOISE));
    double score = double(worth) / choice.cost;
    if (bundles) score *= mean_traffic(bench, choice) * mean_traffic(bench, choice);
    if (score > best_score) {
      best = choice;
      best_score = score;
      served = joined;
    }
  }
  return best;
}

// The next pair to join, with its `choices`, or nobody. One sample of the broken pairs serves several joins, so it may
// hold a pair that has a journey by now.
inline Pair next_pair(Bench& bench, Label barred, i64 most) {
  while (true) {
    if (bench.broken.size <= bench.stale) {
      if (!find_broken(bench, LANES)) return NOBODY;
      bench.stale = bench.broken.size < LARGE_SAMPLE ? 0 : bench.broken.size / STALE_PART;
    }
    Pair pair = farthest(bench);
    bench.choices.clear();
    if (bench.graph.plain)
      fewest_labels(bench, pair, barred, most);
    else
      cheap_trips(bench, pair, barred, most);
    bool joined = false;
    for (Choice choice : bench.choices) joined |= !choice.cost;
    if (!joined) return pair;
    bench.broken.clear();
  }
}

// Join one pair that has no journey, with new labels that cost at most `most`, none of them the `barred` one.
// Returns how many labels it added and appended to `changed`: 0 if no pair needs any, -1 if it failed.
inline int join(Bench& bench, Label barred, i64 most) {
  Pair pair = next_pair(bench, barred, most);
  if (pair.source < 0) return 0;
  if (!bench.choices.size) return -1;
  Row served = ~Row{};  // without a choice to make nothing is known, and the sample is drawn anew
  bool bundles = barred.edge < 0 && bench.graph.plain;
  Choice choice = bench.choices.size > 1 ? most_useful(bench, bundles, served) : bench.choices[0];
  if (choice.cost * bench.broken.size / HOPE / max(1, popcount(served)) > most) return -1;
  int left = 0;
  assert(bench.broken.size <= LANES);
  for (int lane = 0; lane < bench.broken.size; lane++) {
    bench.broken[left] = bench.broken[lane];
    left += !test(served, lane);  // no branch, as it could not be predicted
  }
  bench.broken.size = left;
  for (int at = choice.first; at < choice.stop; at++) {
    Label label = {bench.probes[at].edge, bench.probes[at].time, pair};
    bench.labeling.add(label);
    bench.changed.push(label);
  }
  return choice.stop - choice.first;
}

// Join at most so many pairs, and say whether all have a journey then. The farthest go first: they have no choice of
// times, and nearer pairs can ride along with them.
inline bool build(Bench& bench, int pairs) {
  if (!bench.graph.plain || bench.graph.subgraph || !bench.distances.holds_all()) bench.level = 0;
  for (; pairs > 0; pairs--) {
    bench.least_distance = bench.level;
    int added = join(bench, NO_LABEL, ANY_COST);
    bench.least_distance = 0;
    bench.changed.clear();
    if (added) continue;
    if (!bench.level) return true;
    bench.level = max(0, bench.level - 1 - bench.graph.age / MOST_LEVELS);
    suspect_everyone(bench);
  }
  return false;
}

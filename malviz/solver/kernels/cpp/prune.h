// Remove labels that no pair needs. Thanks to their witnesses, few need a full check.
#pragma once
#include "witnesses.h"

constexpr int WITNESS_SAMPLE = 16;  // broken pairs among which the farthest becomes the witness
constexpr int COST_NOISE = 64;      // a cost is weighed by a number from this up to twice this
constexpr int LARGE = 2 * LANES;    // labels, from which it pays to find the witnesses that a change can touch
// Doubts from which a round of guessed witnesses pays. It costs about as much as a full check of one label, or a
// fraction of it if that takes several sweeps.
constexpr int WORTH_IF_MANY_SWEEPS = 3, WORTH_IF_ONE_SWEEP = 8;
constexpr int WORTH_BEFORE_SIFTING = MOST_CUT / 2;  // doubts from which it pays to try their witnesses' targets first
// The rounds go on while each clears more than one in so many of the doubts, and of the number above.
constexpr int GAIN_OF_DOUBTS = 64, GAIN_OF_WORTH = 8;

// Dear labels go first, by their cost with some noise.
inline void dearest_first(Bench& bench) {
  bench.by_cost.clear();
  bench.unsorted.clear();
  for (Label label : bench.loose) {
    double weight = double(bench.graph.cost[label.edge]) * (COST_NOISE + bench.random.below(COST_NOISE));
    bench.by_cost.push(-weight, bench.unsorted.size);
    bench.unsorted.push(label);
  }
  for (Label& label : bench.loose) label = bench.unsorted[bench.by_cost.pop().value];
}

// Put every label in `doubts`. If a few were just added to a large labeling, only those whose witness can use one.
inline void list_doubts(Bench& bench, Span<Label> added) {
  bool few_added = 0 < added.size() && added.size() <= MOST_CUT;
  bool narrow = few_added && bench.labeling.size > LARGE && !bench.graph.subgraph && !bench.graph.slow;
  if (narrow) {
    cones(bench, added, 1, true);
    cones(bench, added, bench.graph.age, false);
  }
  bench.doubts.clear();
  for (int time = 1; time < bench.labeling.at.size; time++)
    for (int place = 0; place < bench.labeling.at[time].size; place++) {
      Pair witness = bench.labeling.at[time][place].witness;
      if (narrow && witness.source >= 0) {
        Row both = bench.behind[witness.source] & bench.ahead[witness.target];
        if (!(both[0] | both[2])) continue;
      }
      bench.doubts.push({place, time, witness});
    }
}

// Where labels cannot be sifted, strike off the doubts for which guessing finds a witness.
inline void guess_in_rounds(Bench& bench) {
  int worth = bench.graph.terminal_count > LANES ? WORTH_IF_MANY_SWEEPS : WORTH_IF_ONE_SWEEP;
  if (bench.doubts.size >= worth) recheck(bench, 1);
  while (bench.doubts.size >= worth) {
    int before = bench.doubts.size;
    guess_witnesses(bench);
    recheck(bench, 0);
    recheck(bench, 1);
    if (before - bench.doubts.size <= bench.doubts.size / GAIN_OF_DOUBTS + worth / GAIN_OF_WORTH) break;
  }
}

// List in `loose`, in random order, the labels for which no witness is found.
inline void find_loose(Bench& bench, Span<Label> added) {
  list_doubts(bench, added);
  recheck(bench, 0);
  if (bench.graph.plain && !bench.graph.subgraph) {
    if (bench.doubts.size >= WORTH_BEFORE_SIFTING) recheck(bench, 1);
    sift(bench);
  } else {
    guess_in_rounds(bench);
  }
  bench.loose.resize(bench.doubts.size);
  for (int at = 0; at < bench.doubts.size; at++) {
    int other = bench.random.below(at + 1);
    bench.loose[at] = bench.loose[other];
    bench.loose[other] = {cell_of(bench, bench.doubts[at]).edge, bench.doubts[at].time};
  }
  if (!bench.graph.plain) dearest_first(bench);
}

// Remove each of these labels unless a pair needs it. Give up once a cost of `goal` is out of reach.
inline void drop(Bench& bench, Span<Label> labels, i64 goal) {
  i64 in_doubt = 0;
  for (Label& label : labels) in_doubt += bench.graph.cost[label.edge];
  for (Label& label : labels) {
    if (bench.labeling.cost - in_doubt > goal) return;
    in_doubt -= bench.graph.cost[label.edge];
    bench.labeling.remove(label.edge, label.time);
    suspect(bench, {&label, &label + 1});
    if (find_broken(bench, WITNESS_SAMPLE))
      bench.labeling.add({label.edge, label.time, bench.distances.holds_all() ? farthest(bench) : bench.broken[0]});
  }
}

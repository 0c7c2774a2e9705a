// Cheap journeys for one pair, where the graph is not plain.
// Labels in place are free, and others cost their edge's cost with some noise.
#pragma once
#include "sweeps.h"

constexpr int ROUTES = 2;       // searched for a pair, each with its own noise
constexpr int NOISE = 60;       // percent, at most
constexpr double HASTE = 0.01;  // the cost of arriving only at the age, which breaks ties towards the earlier

inline int opens_unbarred(Bench& bench, int edge, int after, Label barred) {
  int time = bench.graph.opens(edge, after);
  return edge == barred.edge && time == barred.time ? bench.graph.opens(edge, time) : time;
}

// The last visit of a route that costs at most `most`, or -1. Visits leave the heap by cost, so one is worth following
// only if it is the earliest at its vertex so far.
inline int cheapest_route(Bench& bench, Pair pair, Label barred, i64 most) {
  const Graph& graph = bench.graph;
  const int* remaining = bench.distances.towards(graph, pair.target);
  List<int>& earliest = bench.earliest;
  u64 salt = bench.random.state | 1;
  double noise = bench.random.below(NOISE) / 100.0 / 256;  // for each unit of an edge's random byte
  double haste = HASTE / (graph.age + 1);
  earliest.fill(NEVER);
  bench.open_visits.clear();
  bench.visits.clear();
  auto reach = [&](Visit visit, double paid) {
    if (visit.arrival >= earliest[visit.vertex] || visit.arrival + remaining[visit.vertex] > graph.age) return;
    bench.open_visits.push(paid + haste * visit.arrival, bench.visits.size);
    bench.visits.push(visit);
  };
  reach({pair.source, 0, -1, -1, 0}, 0);
  while (!bench.open_visits.empty()) {
    auto [key, at] = bench.open_visits.pop();
    Visit here = bench.visits[at];
    if (here.arrival >= earliest[here.vertex]) continue;
    if (here.vertex == pair.target) return at;
    earliest[here.vertex] = here.arrival;
    double paid = key - haste * here.arrival;
    for (auto [other, edge] : graph.out[here.vertex]) {
      if (graph.end(edge, here.arrival + 1) >= earliest[other]) continue;
      int free = bench.labeling.next(edge, here.arrival);
      int fresh = opens_unbarred(bench, edge, here.arrival, barred);
      if (free != NEVER) reach({other, graph.end(edge, free), edge, at, here.cost}, paid);
      i64 price = graph.cost[edge];
      if (fresh >= free || here.cost + price > most) continue;
      u64 random_byte = (edge + 1) * salt >> 56;
      reach({other, graph.end(edge, fresh), edge, at, here.cost + price}, paid + price * (1 + noise * random_byte));
    }
  }
  return -1;
}

// Walk back along a route, and add to `choices` its new labels at times that still connect: `late` percent of them
// as late as they can be, and the others at random.
inline void time_route(Bench& bench, int last, Label barred, int late) {
  const Graph& graph = bench.graph;
  Choice choice = {bench.probes.size, bench.probes.size, 0};
  for (int at = last, by = graph.age; at;) {
    Visit here = bench.visits[at];
    Visit before = bench.visits[here.parent];
    int edge = here.edge;
    int time = bench.labeling.last(edge, by);
    if (time <= before.arrival) {
      int first = here.arrival - graph.duration[edge] + 1;
      int latest = graph.closes(edge, by);
      assert(first <= latest);
      time = bench.random.below(100) < late ? latest
                                            : graph.opens(edge, first - 1 + bench.random.below(latest - first + 1));
      if (edge == barred.edge && time == barred.time) time = first;
      choice.stop++;
      choice.cost += graph.cost[edge];
      bench.probes.resize(choice.stop);
      bench.probes[choice.stop - 1].place(edge, time, before.vertex, here.vertex);
    }
    by = time - 1;
    at = here.parent;
  }
  // Into the order of travel.
  for (int low = choice.first, high = choice.stop - 1; low < high; low++, high--)
    swap(bench.probes[low], bench.probes[high]);
  bench.choices.push(choice);
}

// Put a few of them in `choices`, unless they cost more than `most`.
inline void cheap_trips(Bench& bench, Pair pair, Label barred, i64 most) {
  bool alone = bench.broken.size == 1;
  bench.probes.clear();
  for (int route = 0; route < (alone ? 1 : ROUTES); route++) {
    int last = cheapest_route(bench, pair, barred, most);
    if (last < 0) return;
    for (int timing = 0; timing < (alone ? 1 : CHOICES / ROUTES); timing++) {
      int late = 50 * bench.random.below(3);  // none, half or all
      time_route(bench, last, barred, late);
    }
  }
}

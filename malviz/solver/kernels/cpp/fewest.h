// Journeys for one pair with the fewest new labels, in a plain graph. One layer for each number does without a heap.
#pragma once
#include "sweeps.h"

constexpr u8 IN_QUEUE = 1, IN_FRONT = 2;
constexpr int MOST_WEIGHT = 1 << 16;  // of a busy edge in `draw`, against 1 for an unused one

// The earliest arrivals with this many new labels.
inline int* arrivals_with(Bench& bench, int cost) { return &bench.arrivals[cost * bench.graph.n]; }

// The fewest new labels for this pair, up to `most`, or -1.
inline int explore(Bench& bench, Pair pair, Label barred, int most) {
  const Graph& graph = bench.graph;
  const int* remaining = bench.distances.towards(graph, pair.target);
  int* queue = bench.queue.begin();
  u8* queued = bench.queued.begin();
  auto after = [wrap = bench.queue.size](int place) { return place + 1 < wrap ? place + 1 : 0; };
  bench.arrivals.resize(graph.n);
  bench.arrivals.fill(NEVER);
  bench.arrivals[pair.source] = 0;
  queue[0] = pair.source;
  queued[pair.source] = IN_QUEUE;
  for (int cost = 0, waiting = 1; waiting; cost++) {
    // Ride the labels that are there.
    int* arrival = arrivals_with(bench, cost);
    int improved = 0;
    for (int done = 0; done != waiting; done = after(done)) {
      int vertex = queue[done];
      if (queued[vertex] == IN_QUEUE) bench.front[improved++] = vertex;
      queued[vertex] = IN_FRONT;
      for (auto [other, edge] : graph.out[vertex]) {
        int time = bench.labeling.next(edge, arrival[vertex]);
        if (time >= arrival[other] || time + remaining[other] > graph.age) continue;
        arrival[other] = time;
        if (queued[other] & IN_QUEUE) continue;
        queued[other] |= IN_QUEUE;
        queue[waiting] = other;
        waiting = after(waiting);
        assert(waiting != done);
      }
    }
    for (int at = 0; at < improved; at++) queued[bench.front[at]] = 0;
    if (arrival[pair.target] != NEVER) return cost;
    if (cost >= most) break;

    // Go one new label further.
    bench.arrivals.resize((cost + 2) * graph.n);
    arrival = arrivals_with(bench, cost);  // as the list may have moved
    int* dearer = arrivals_with(bench, cost + 1);
    for (int vertex = 0; vertex < graph.n; vertex++) dearer[vertex] = arrival[vertex];
    waiting = 0;
    for (int at = 0; at < improved; at++)
      for (auto [other, edge] : graph.out[bench.front[at]]) {
        int time = arrival[bench.front[at]] + 1;
        if (edge == barred.edge) time += graph.subgraph ? graph.age : time == barred.time;
        if (time >= dearer[other] || time + remaining[other] > graph.age) continue;
        dearer[other] = time;
        if (queued[other]) continue;
        queued[other] = IN_QUEUE;
        queue[waiting++] = other;
      }
  }
  return -1;
}

// Walk back from the target along a random cheapest journey, and write its `cost` new labels to `probes`.
// While a labeling is first built, and nothing is barred, it leans to busy edges, where later pairs can share them.
inline void draw(Bench& bench, int vertex, Label barred, int cost, Probe* probes) {
  for (int by = bench.graph.age; cost;) {
    int options = 0, tail = 0, edge = 0, time = 0;
    bool is_new = false;
    for (auto [other, via] : bench.graph.in[vertex]) {
      int there = arrivals_with(bench, cost)[other];
      if (there >= by || (bench.graph.subgraph && via == barred.edge)) continue;
      int ready = arrivals_with(bench, cost - 1)[other];
      int when = bench.labeling.last(via, by);
      bool fresh = when <= there;
      if (ready < by && (fresh || bench.random.below(2))) {
        when = by - bench.random.below(by - ready);
        if (via == barred.edge && when == barred.time) when += when < by ? 1 : -1;
        fresh = when > ready;
        if (!fresh) when = bench.labeling.last(via, by);
      } else if (fresh) {
        continue;
      }
      if (when <= there) continue;
      int busy = barred.edge < 0 ? 1 + bench.labeling.traffic(via, by) : 1;
      int weight = min(busy * busy * busy * busy, MOST_WEIGHT);
      options += weight;
      if (bench.random.below(options) >= weight) continue;
      tail = other;
      edge = via;
      time = when;
      is_new = fresh;
    }
    assert(options > 0);
    if (is_new) {
      cost--;
      probes[cost].place(edge, time, tail, vertex);
    }
    vertex = tail;
    by = time - 1;
  }
}

// Draw some of them into `choices`, unless that takes more than `most` labels.
inline void fewest_labels(Bench& bench, Pair pair, Label barred, i64 most) {
  int cost = explore(bench, pair, barred, min(most, i64(NEVER)));
  if (cost < 0) return;
  int most_choices = barred.edge < 0 ? FIRST_CHOICES : CHOICES;
  int choices = bench.broken.size == 1 || !cost ? 1 : max(1, min(most_choices, PROBES / cost));
  bench.probes.resize(choices * cost);
  for (int choice = 0; choice < choices; choice++) {
    int first = choice * cost;
    draw(bench, pair.target, barred, cost, bench.probes.begin() + first);
    bench.choices.push({first, first + cost, cost});
  }
}

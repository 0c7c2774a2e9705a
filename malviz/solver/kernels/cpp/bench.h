// All that one thread of the search works on.
#pragma once
#include "labeling.h"

constexpr int MOST_CUT = 64;       // labels whose cones fit one sweep
constexpr int PROBES = 256;        // new labels in all the journeys drawn for a pair
constexpr int CHOICES = 12;        // cheapest journeys drawn for a pair
constexpr int FIRST_CHOICES = 32;  // the same while a labeling is first built, which settles its shape
constexpr Label NO_LABEL = {-1, -1};

// A new label of a journey that is being considered, and the lanes at its two ends.
struct Probe {
  int edge, time, tail, head;
  int next;        // at the same time, or -1
  Row seen[2][2];  // [forward, backward][tail, head]

  void place(int on_edge, int at_time, int from, int to) {
    edge = on_edge;
    time = at_time;
    tail = from;
    head = to;
  }
};

// A journey that is being considered: its probes, and what they cost.
struct Choice {
  int first, stop;
  i64 cost;
};

// A way to get to a vertex, in the search for the cheapest.
struct Visit {
  int vertex, arrival, edge, parent;
  i64 cost;
};

// A label that may be redundant, by its place among those of its time, and the pair to try it with.
struct Doubt {
  int place, time;
  Pair witness;
};

// A terminal, and how many origins of a sweep did not get to it.
struct Shortfall {
  int vertex, missing;
};

struct Bench {
  Graph graph;
  Random random;
  Labeling labeling;
  Labeling pooled;  // as it was when this thread last pooled its changes
  Distances distances;

  // Sweeps: a row a vertex for each way, and what is in transit within a time step.
  List<Row> ahead, behind, transit;
  List<int> suspects[2];  // sources and targets that may have lost a journey, and are still to be checked
  List<Pair> broken;      // a sample of the pairs without a journey
  int stale;              // the size at which a repair has used that sample up
  int level;              // `build` has joined all pairs that are farther apart than this
  int least_distance;     // pairs that are nearer do not count as broken; 0 outside `build`
  List<Row> wanted;       // with demands: for each sweep of all sources and each vertex, the lanes that it must get

  List<Shortfall> shortfalls;  // in `sample_broken`

  // Journeys with the fewest new labels.
  List<int> arrivals;  // [new labels allowed][vertex]
  List<int> queue;     // a ring of the vertices to ride on from
  List<int> front;     // the vertices that one more new label got to sooner
  List<u8> queued;     // for each vertex, IN_QUEUE and IN_FRONT

  // Cheapest journeys.
  List<int> earliest;  // the arrival at each vertex so far
  List<Visit> visits;
  Heap open_visits;

  // Rating journeys.
  List<Choice> choices;
  List<Probe> probes;
  List<int> first_probe;  // by time

  // Pruning.
  List<Doubt> doubts;    // labels that no witness has been found for yet
  List<Doubt> unsifted;  // those, while `sift` uses their list
  List<Label> loose;     // what is left of those, to be checked in full
  List<Label> unsorted;  // in `dearest_first`
  Heap by_cost;          // likewise
  List<Label> sifted;    // in `list_origins`: the labels,
  List<int> involved;    // the terminals that depend on any of them,
  List<int> origins;     // and those that depend on the one at hand

  // Sliding.
  List<int> fence;   // for each vertex, when the last trip that was placed gets there
  List<Label> slid;  // the labels at their new times

  List<Label> best;      // the record found by `anneal`
  List<Label> current;   // what a rejected move goes back to
  List<Label> changed;   // just removed, or just added
  List<Label> transfer;  // on the way from or to Python

  bool watched;   // whether `anneal` keeps a log
  List<int> log;  // for each stage of a move: the stage, the goal, the number of labels, and their rows

  bool make() {
    int n = graph.n;
    return labeling.make(graph) && pooled.make(graph) && distances.make(graph) && ahead.make(n) && behind.make(n) &&
           transit.make(graph.first_berth[graph.m]) && suspects[0].reserve(n) && suspects[1].reserve(n) &&
           shortfalls.make(n) && queue.make(n + 1) && front.make(n) && queued.make(n) && earliest.make(n) &&
           involved.make(n) && origins.make(n) && fence.make(n) &&
           arrivals.reserve(graph.plain ? (graph.age + 2) * n : n) && first_probe.make(graph.age + 1) &&
           (graph.all_pairs() || list_wanted());
  }

  // Sweeps take the terminals from the end of their list.
  bool list_wanted() {
    int count = graph.terminal_count;
    if (!wanted.make((count / LANES + 1) * graph.n)) return false;
    for (int at = 0; at < count; at++) {
      int sweep = (count - 1 - at) / LANES;
      int lane = at - max(0, count - (sweep + 1) * LANES);
      for (Arc demand : graph.sent[graph.terminals()[at]]) set(wanted[sweep * graph.n + demand.other], lane);
    }
    return true;
  }
};

// Find the cuts that a fractional labeling leaves too thin, by maximum flow in the time-unfolded graph.
#pragma once
#include "labeling.h"

constexpr int MOST_CROSSINGS = 24'000;  // a pair with more choices than this is slow to check and adds little

// A node is a vertex at a time at which a label that the pair could use leaves it. Node 0 is the target.
class Unfolded {
  // A little capacity everywhere makes the minimum cut a short one, which says more.
  static constexpr double CREEP = 1e-4;
  static constexpr double ENOUGH = 0.995;        // flow, for a pair to count as served
  static constexpr double UNLIMITED = 2;         // more than any flow that is looked for
  static constexpr double FULL = 1e-9;           // a link with no more room than this
  static constexpr int CROSSINGS_PER_NODE = 16;  // listing so many is as much work as checking a node

  struct Link {
    int to, next;  // link i ^ 1 undoes link i
    double room;
  };
  struct Crossing {
    int tail, head, slot;  // the ends are vertices at first, and nodes once it is unfolded
    int next;              // at the same time, or -1
  };
  struct Node {
    int time, later;  // the next node of its vertex, or -1
  };
  const Graph& graph;
  const int* columns;  // for each edge and time, its place among the weights
  const double* weights;
  Explorer explorer;
  List<int> away, back;            // for each vertex, the time from the source and to the target
  List<int> soonest;               // for each vertex, its earliest node so far
  List<int> leaving;               // for each time, its first crossing
  List<int> first, cursor, level;  // for each node: its first link, the next to try, and its distance from the source
  List<int> queue;                 // of nodes, in `find_levels`
  List<int> path;                  // of links, in `carries_enough`
  List<Crossing> crossings;
  List<Node> stops;
  List<Link> links;

  void link(int tail, int head, double room) {
    links.push({head, first[tail], room});
    first[tail] = links.size - 1;
    links.push({tail, first[head], 0});
    first[head] = links.size - 1;
  }

  // False if there are too many.
  bool list_crossings() {
    crossings.clear();
    leaving.fill(-1);
    for (int tail = 0; tail < graph.n; tail++) {
      if (!back[tail] || away[tail] + back[tail] > graph.age) continue;
      for (auto [head, edge] : graph.out[tail]) {
        if (!away[head]) continue;  // no journey returns to its source
        int by = graph.age - back[head];
        for (int time = graph.opens(edge, away[tail]); graph.end(edge, time) <= by; time = graph.opens(edge, time)) {
          if (crossings.size == MOST_CROSSINGS) return false;
          crossings.push({tail, head, edge * graph.age + time - 1, leaving[time]});
          leaving[time] = crossings.size - 1;
        }
      }
    }
    return true;
  }

  // From the last time to the first, so that every trip finds the node at which its load goes on.
  void unfold(int target) {
    links.clear();
    stops.clear();
    first.clear();
    soonest.fill(-1);
    stops.push({NEVER, -1});
    first.push(-1);
    soonest[target] = 0;
    for (int time = graph.age; time; time--)
      for (int at = leaving[time]; at >= 0; at = crossings[at].next) {
        Crossing& crossing = crossings[at];
        int& tail = soonest[crossing.tail];
        int head = soonest[crossing.head];
        while (head >= 0 && stops[head].time <= graph.end(crossing.slot / graph.age, time)) head = stops[head].later;
        if (tail < 0 || stops[tail].time != time) {
          stops.push({time, tail});
          first.push(-1);
          if (tail >= 0) link(stops.size - 1, tail, UNLIMITED);
          tail = stops.size - 1;
        }
        crossing.tail = tail;
        crossing.head = head;
        if (head >= 0) link(tail, head, weights[columns[crossing.slot]] + CREEP);
      }
    nodes = stops.size;
    cursor.resize(nodes);
    level.resize(nodes);
    queue.resize(nodes);
    path.resize(nodes);
  }

  bool find_levels(int source, int sink) {
    for (int node = 0; node < nodes; node++) {
      level[node] = -1;
      cursor[node] = first[node];
    }
    level[source] = 0;
    queue[0] = source;
    for (int done = 0, count = 1; done < count && level[sink] < 0; done++) {
      int node = queue[done];
      for (int at = first[node]; at >= 0; at = links[at].next) {
        int to = links[at].to;
        if (links[at].room <= FULL || level[to] >= 0) continue;
        level[to] = level[node] + 1;
        queue[count++] = to;
      }
    }
    return level[sink] >= 0;
  }

  // Send as much as fits along the first so many links of `path`, and return how much that is.
  double augment(int length) {
    double flow = UNLIMITED;
    for (int at = 0; at < length; at++) flow = min(flow, links[path[at]].room);
    for (int at = 0; at < length; at++) {
      links[path[at]].room -= flow;
      links[path[at] ^ 1].room += flow;
    }
    return flow;
  }

  // Dinic's algorithm. If the answer is no, the nodes with a level are the source's side of a minimum cut.
  bool carries_enough(int source, int sink) {
    double total = 0;
    while (find_levels(source, sink))
      for (int depth = 0; depth >= 0;) {
        int node = depth ? links[path[depth - 1]].to : source;
        int at = cursor[node];
        if (node == sink) {
          total += augment(depth);
          if (total >= ENOUGH) return true;
          depth = 0;
        } else if (at < 0) {
          level[node] = -1;
          depth--;
        } else if (links[at].room > FULL && level[links[at].to] == level[node] + 1) {
          path[depth++] = at;
        } else {
          cursor[node] = links[at].next;
        }
      }
    return false;
  }

 public:
  int nodes = 0;  // that the last pair was checked with

  Unfolded(const Graph& graph, const int* columns, const double* weights)
      : graph(graph), columns(columns), weights(weights) {
    away.resize(graph.n);
    back.resize(graph.n);
    soonest.resize(graph.n);
    leaving.resize(graph.age + 1);
  }

  // Write the slots, edge × age + time − 1, of a cut that weighs less than 1, and return their number.
  int thin_cut(Pair pair, int* slots) {
    explorer.fastest(graph, pair.source, true, away.begin());
    explorer.fastest(graph, pair.target, false, back.begin());
    if (!list_crossings()) {
      nodes = crossings.size / CROSSINGS_PER_NODE;
      return 0;
    }
    unfold(pair.target);
    if (carries_enough(soonest[pair.source], 0)) return 0;
    int count = 0;
    for (Crossing crossing : crossings)
      if (crossing.head >= 0 && level[crossing.tail] >= 0 && level[crossing.head] < 0) slots[count++] = crossing.slot;
    return count;
  }
};

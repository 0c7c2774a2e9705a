// The network, and distances in it.
#pragma once
#include "base.h"

struct Arc {
  int other, edge;
};

// Compressed rows.
struct Adjacency {
  const int* first;
  const Arc* arcs;
  Span<const Arc> operator[](int vertex) const { return {arcs + first[vertex], arcs + first[vertex + 1]}; }
};

using Ends = int[2];

// Python owns the arrays. `network.py` reads the fields from here: one a line, up to the empty line.
struct Graph {
  int n;
  int m;
  int age;
  int directed;
  int terminal_count;
  int subgraph;  // a label stands for its edge at all times, which makes a labeling a subgraph of diameter `age`
  int plain;     // it has no durations, costs, allowed times or demands
  int slow;      // some trip takes more than a step
  int usual_duration;
  int usual_cost;
  const Ends* ends;
  Adjacency out;
  Adjacency in;
  const int* terminal_list;
  const u8* is_terminal;
  const int* duration;
  const int* cost;
  const int* first_berth;  // an edge has a berth for each trip that can be under way on it
  const u64* allowed;      // a bit a time for each edge, or null if all are
  Adjacency sent;          // the demands by source, or null if all pairs of terminals are demands
  Adjacency received;      // the same by target

  Span<const int> terminals() const { return {terminal_list, terminal_list + terminal_count}; }
  bool all_pairs() const { return !sent.first; }
  Span<const Arc> demands(int side, int vertex) const { return (side ? received : sent)[vertex]; }
  int words() const { return age / 64 + 1; }
  int end(int edge, int time) const { return time + duration[edge] - 1; }

  // The first time later than `after` at which a trip may leave and end within the age, or NEVER.
  int opens(int edge, int after) const {
    if (after >= age) return NEVER;
    int time = allowed ? next_bit(allowed + usize(edge) * words(), words(), after) : after + 1;
    return end(edge, time) <= age ? time : NEVER;
  }

  // The last time at which a trip may leave and end by `by`, or 0.
  int closes(int edge, int by) const {
    int time = max(0, by - duration[edge] + 1);
    return allowed ? last_bit(allowed + usize(edge) * words(), time) : time;
  }
};

// The time that every vertex needs from a root, counted from the start; or to it, counted from the end.
class Explorer {
  List<int> queue;
  Heap heap;

  void breadth_first(const Graph& graph, const Adjacency& adjacency, int root, int* depth) {
    queue.resize(graph.n);
    queue[0] = root;
    for (int done = 0, count = 1; done < count; done++)
      for (Arc arc : adjacency[queue[done]]) {
        if (depth[arc.other] != NEVER) continue;
        depth[arc.other] = depth[queue[done]] + 1;
        queue[count++] = arc.other;
      }
  }

 public:
  void fastest(const Graph& graph, int root, bool forward, int* depth) {
    const Adjacency& adjacency = forward ? graph.out : graph.in;
    for (int vertex = 0; vertex < graph.n; vertex++) depth[vertex] = NEVER;
    depth[root] = 0;
    if (!graph.slow && !graph.allowed) return breadth_first(graph, adjacency, root, depth);
    heap.push(0, root);
    while (!heap.empty()) {
      auto [duration, vertex] = heap.pop();
      if (duration != depth[vertex]) continue;
      for (auto [other, edge] : adjacency[vertex]) {
        int from = depth[vertex];
        int to =
            forward ? graph.end(edge, graph.opens(edge, from)) : graph.age + 1 - graph.closes(edge, graph.age - from);
        if (to > graph.age || to >= depth[other]) continue;
        depth[other] = to;
        heap.push(to, other);
      }
    }
  }
};

// Every vertex's distance to a target, kept for as many targets as there is room for.
class Distances {
  static constexpr int ROOM = 8'000'000;
  List<int> rows, owner;  // `owner` is a row's target plus 1
  Explorer explorer;
  bool all;

 public:
  bool make(const Graph& graph) {
    int count = max(1, min(graph.n, ROOM / graph.n));
    all = count == graph.n;
    return rows.make(count * graph.n) && owner.make(count);
  }
  bool holds_all() const { return all; }

  // Valid until the next call.
  const int* towards(const Graph& graph, int target) {
    int at = target < owner.size ? target : target % owner.size;
    int* row = &rows[at * graph.n];
    if (owner[at] != target + 1) {
      owner[at] = target + 1;
      explorer.fastest(graph, target, false, row);
    }
    return row;
  }
};

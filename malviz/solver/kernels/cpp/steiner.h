// Cheap trees that lead from a root to all terminals, whatever the time: grown by shortest paths, and annealed.
#pragma once
#include "graph.h"

constexpr int MOST_FELLED = 24;    // edges of the tree in one move
constexpr int TREE_NOISE = 60;     // percent, at most
constexpr int LONGEST_STROLL = 4;  // edges from the felled part to a vertex that the tree is led through
constexpr double BARRED = 1e300;

class Forester {
  const Graph& graph;
  Random random;
  int root;
  Heap heap;
  List<double> away;    // from the tree that grows
  List<Arc> way_back;   // to it
  List<u8> wanted;      // the vertices that it must get to
  List<u8> inside;      // those that it has
  List<int> members;    // the same, each after its parent
  List<int> degree;     // among the edges that stand
  List<u8> standing;    // the edges that a move keeps
  List<int> felled_at;  // the ends of those that it does not

  // Takahashi and Matsuyama's method: again and again, add a shortest path to the nearest vertex that is wanted.
  void grow(int from, int missing, auto weight) {
    away.fill(BARRED);
    inside.fill(0);
    members.clear();
    heap.clear();
    auto adopt = [&](int vertex) {
      inside[vertex] = true;
      members.push(vertex);
      away[vertex] = 0;
      heap.push(0, vertex);
    };
    adopt(from);
    for (missing--; missing;) {
      auto [distance, vertex] = heap.pop();
      if (distance > away[vertex]) continue;
      if (wanted[vertex] && !inside[vertex]) {
        int first = members.size;
        for (; !inside[vertex]; vertex = way_back[vertex].other) {
          missing -= wanted[vertex];
          adopt(vertex);
        }
        for (int last = members.size - 1; first < last; first++, last--) swap(members[first], members[last]);
        continue;
      }
      for (auto [other, edge] : graph.out[vertex]) {
        double farther = distance + weight(other, edge);
        if (farther >= away[other]) continue;
        away[other] = farther;
        way_back[other] = {vertex, edge};
        heap.push(farther, other);
      }
    }
  }

  // List the edges of the grown tree that lead to a terminal, and return their cost.
  i64 harvest(List<int>& edges) {
    for (int vertex : members) wanted[vertex] = graph.is_terminal[vertex];
    edges.clear();
    i64 cost = 0;
    for (int at = members.size - 1; at > 0; at--) {
      if (!wanted[members[at]]) continue;
      auto [parent, edge] = way_back[members[at]];
      wanted[parent] = true;
      edges.push(edge);
      cost += graph.cost[edge];
    }
    for (int vertex : members) wanted[vertex] = graph.is_terminal[vertex];
    return cost;
  }

  void fell(int edge) {
    standing[edge] = false;
    for (int end : graph.ends[edge]) {
      degree[end]--;
      felled_at.push(end);
    }
  }

  int standing_edge_at(int vertex) {
    int found = -1, options = 0;
    for (int side = 0; side <= graph.directed; side++)
      for (Arc arc : (side ? graph.in : graph.out)[vertex]) {
        if (!standing[arc.edge]) continue;
        options++;
        if (!random.below(options)) found = arc.edge;
      }
    return found;
  }

  // Let the tree stand but for a few edges that lie together, and the dead ends that they leave.
  void clear_a_patch(const List<int>& tree) {
    for (int edge : tree) {
      standing[edge] = true;
      for (int end : graph.ends[edge]) degree[end]++;
    }
    felled_at.clear();
    fell(tree[random.below(tree.size)]);
    int cleared = 0;
    for (int tries = random.below(1 + random.below(MOST_FELLED));; tries--) {
      for (; cleared < felled_at.size; cleared++) {
        int vertex = felled_at[cleared];
        if (degree[vertex] == 1 && !graph.is_terminal[vertex]) fell(standing_edge_at(vertex));
      }
      if (!tries) return;
      int edge = -1;
      for (int looks = 0; edge < 0 && looks < felled_at.size; looks++) {
        int vertex = felled_at[random.below(felled_at.size)];
        if (degree[vertex]) edge = standing_edge_at(vertex);
      }
      if (edge >= 0) fell(edge);
    }
  }

  // A vertex a few arcs on from the patch.
  int stroll() {
    int vertex = felled_at[random.below(felled_at.size)];
    for (int steps = 1 + random.below(LONGEST_STROLL); steps && graph.out[vertex].size(); steps--)
      vertex = graph.out[vertex][random.below(graph.out[vertex].size())].other;
    return vertex;
  }

  // Join what stands, under noisy costs. Half the time the tree must pass a new vertex, which may become a fork.
  i64 regrow(const List<int>& old, List<int>& edges) {
    int missing = graph.terminal_count;
    if (old.size) clear_a_patch(old);
    if (old.size && random.below(2)) {
      int visited = stroll();
      missing += !wanted[visited];
      wanted[visited] = true;
    }
    int from = graph.directed ? root : graph.terminals()[random.below(graph.terminal_count)];
    u64 salt = random.state | 1;
    double noise = random.below(TREE_NOISE) / 100.0 / 256;  // for each unit of an edge's random byte
    grow(from, missing, [&](int, int edge) {
      u64 random_byte = (edge + 1) * salt >> 56;
      return standing[edge] ? 0 : graph.cost[edge] * (1 + noise * random_byte);
    });
    for (int edge : old) {
      standing[edge] = false;
      for (int end : graph.ends[edge]) degree[end] = 0;
    }
    if (!graph.directed) {  // Prim's tree is the cheapest on these vertices
      for (int vertex : members) wanted[vertex] = true;
      grow(from, members.size, [&](int head, int edge) { return wanted[head] ? graph.cost[edge] : BARRED; });
    }
    return harvest(edges);
  }

  static void copy(List<int>& to, const List<int>& from) {
    to.clear();
    for (int edge : from) to.push(edge);
  }

  List<int> current, candidate;
  i64 current_cost = ANY_COST;

 public:
  List<int> best;  // the edges of the cheapest tree met
  i64 best_cost = ANY_COST;

  // The root is a terminal, and has a path to every other.
  Forester(const Graph& of, int from, u64 seed) : graph(of), random{seed}, root(from) {}

  bool make() {
    int n = graph.n;
    if (!(away.make(n) && way_back.make(n) && wanted.make(n) && inside.make(n) && degree.make(n))) return false;
    for (int terminal : graph.terminals()) wanted[terminal] = true;
    return standing.make(graph.m);
  }

  // The first move grows a whole tree. The temperature is in edges of the usual cost.
  void anneal(int moves, double temperature) {
    while (moves--) {
      i64 cost = regrow(current, candidate);
      if (cost - current_cost > temperature * graph.usual_cost * random.exponential()) continue;
      copy(current, candidate);
      current_cost = cost;
      if (cost >= best_cost) continue;
      copy(best, candidate);
      best_cost = cost;
    }
  }
};

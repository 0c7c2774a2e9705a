// A labeling that changes in place. Its memory follows the labels in use, but for one bit for each edge and time.
#pragma once
#include "graph.h"

struct Pair {
  int source, target;
};
constexpr Pair NOBODY = {-1, -1};

// A sweep on side 0 goes forward in time from sources, and one on side 1 goes back from targets. Those are its origins.
inline int origin_of(Pair pair, int side) { return side ? pair.target : pair.source; }
inline Pair pair_of(int origin, int other, int side) { return side ? Pair{other, origin} : Pair{origin, other}; }

// The witness is a pair that needed the label when last checked.
struct Label {
  int edge, time;
  Pair witness = NOBODY;
};

inline Span<Label> all_of(List<Label>& labels) { return {labels.begin(), labels.end()}; }

// A label as a labeling stores it.
struct Cell : Label {
  int ends[2];
  int berth;     // where its load waits while it is under way, if trips are slow
  u8 crossings;  // in `slide`: bit 0 for the way from its first end to its second, bit 1 for the other
  u8 busy;       // in `mark_busy`: those of the crossings that carried news
  bool needed;   // in `sift`: a pair was found that needs it
};

class Labeling {
  const Graph* graph;
  List<u64> times;  // a bit a time for each edge, to look up
  int words;
  bool subgraph;            // then all labels are kept at time 1
  List<List<Cell>> ending;  // copies by the time at which they end, if trips are slow

  u64* times_of(int edge) const { return &times[usize(edge) * words]; }

  static Cell& find(List<Cell>& cells, int edge) {
    Cell* cell = cells.begin();
    while (cell->edge != edge) {
      cell++;
      assert(cell < cells.end());
    }
    return *cell;
  }

  static void take_out(List<Cell>& cells, int edge) {
    Cell& cell = find(cells, edge);
    cell = cells.pop();
  }

 public:
  List<List<Cell>> at;  // by time, to sweep
  int size;
  i64 cost;

  bool make(const Graph& of) {
    graph = &of;
    subgraph = of.subgraph;
    int latest = subgraph ? 1 : of.age;
    words = latest / 64 + 1;
    return times.make(of.m * words) && at.make(latest + 1) && ending.make(of.slow ? latest + 1 : 0);
  }

  // The labels that begin at this time, or else those that end then.
  List<Cell>& touching(int time, bool beginning) const {
    return beginning || !ending.size ? at[subgraph ? 1 : time] : ending[time];
  }

  // The same labels, never as copies.
  void visit(int time, bool beginning, auto action) const {
    for (Cell& cell : touching(time, beginning))
      action(beginning || !ending.size ? cell : find(at[cell.time], cell.edge));
  }

  bool has(int edge, int time) const { return times_of(edge)[time >> 6] & bit(time); }

  // How many labels the edge has around this time.
  int traffic(int edge, int time) const { return subgraph ? 0 : popcount(times_of(edge)[time >> 6]); }

  // The edge's first time later than `after`, or NEVER.
  int next(int edge, int after) const {
    if (subgraph) return has(edge, 1) ? after + 1 : NEVER;
    return next_bit(times_of(edge), words, after);
  }

  // The edge's last time whose trip ends by `by`, or 0.
  int last(int edge, int by) const {
    if (subgraph) return has(edge, 1) ? by : 0;
    return last_bit(times_of(edge), ending.size ? max(0, by - graph->duration[edge] + 1) : by);
  }

  void add(Label label) {
    if (subgraph) label.time = 1;
    int edge = label.edge, time = label.time;
    assert(0 <= edge && edge < graph->m);
    assert(time >= 1 && (subgraph || graph->end(edge, time) <= graph->age));
    if (has(edge, time)) return;
    Cell cell = {label, {graph->ends[edge][0], graph->ends[edge][1]}};
    if (ending.size) {
      cell.berth = graph->first_berth[edge] + (time - 1) % graph->duration[edge];
      ending[graph->end(edge, time)].push(cell);
    }
    at[time].push(cell);
    times_of(edge)[time >> 6] |= bit(time);
    size++;
    cost += graph->cost[edge];
  }

  void remove(int edge, int time) {
    assert(has(edge, time));
    take_out(at[time], edge);
    if (ending.size) take_out(ending[graph->end(edge, time)], edge);
    times_of(edge)[time >> 6] &= ~bit(time);
    size--;
    cost -= graph->cost[edge];
  }

  // In time order.
  void save(List<Label>& labels) const {
    labels.resize(size);
    Label* out = labels.begin();
    for (List<Cell>& cells : at)
      for (Cell& cell : cells) *out++ = cell;
    assert(out == labels.end());
  }

  void restore(const List<Label>& labels) {
    for (int time = 1; time < at.size; time++) {
      for (Cell& cell : at[time]) times_of(cell.edge)[time >> 6] = 0;
      at[time].clear();
    }
    for (List<Cell>& cells : ending) cells.clear();
    size = 0;
    cost = 0;
    for (Label label : labels) add(label);
  }
};

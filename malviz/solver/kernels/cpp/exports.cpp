// What Python calls. `library.py` reads the names and types of the arguments from the lines that begin with EXPORT.
#include "cuts.h"
#include "pooling.h"
#include "processor.h"
#include "steiner.h"

#ifdef _WIN32
#define VISIBLE __declspec(dllexport)
extern "C" int DllMainCRTStartup(void*, unsigned, void*) { return 1; }
// The compiler calls these two. Other systems find them in the running process.
extern "C" [[clang::no_builtin]] void* memset(void* to, int value, usize size) {
  for (usize at = 0; at < size; at++) ((u8*)to)[at] = value;
  return to;
}
extern "C" [[clang::no_builtin]] void* memcpy(void* to, const void* from, usize size) {
  for (usize at = 0; at < size; at++) ((u8*)to)[at] = ((const u8*)from)[at];
  return to;
}
#else
#define VISIBLE __attribute__((visibility("default")))
#endif
#define EXPORT extern "C" VISIBLE

// Whether this processor can run the build for x86-64-v3. Ask the baseline build.
EXPORT int runs_x86_64_v3() { return has_x86_64_v3(); }

EXPORT int graph_bytes() { return sizeof(Graph); }

EXPORT void use_allocator(void* zeroed, void* release) {
  allocator = {(decltype(allocator.zeroed))zeroed, (decltype(allocator.release))release};
}

EXPORT void bench_free(Bench* bench) {
  bench->~Bench();
  allocator.release(bench);
}

// Null if there is no memory for it.
EXPORT Bench* bench_new(Graph* graph, u64 seed) {
  void* place = allocator.zeroed(1, sizeof(Bench));
  if (!place) return nullptr;
  Bench* bench = new (place) Bench{*graph, {seed}};
  if (bench->make()) return bench;
  bench_free(bench);
  return nullptr;
}

// Labels travel as rows (edge, time).
static void read_rows(List<Label>& labels, const int* rows, int count) {
  labels.resize(count);
  for (int at = 0; at < count; at++) labels[at] = {rows[2 * at], rows[2 * at + 1]};
}

static void write_rows(const List<Label>& labels, int* rows) {
  for (int at = 0; at < labels.size; at++) {
    rows[2 * at] = labels[at].edge;
    rows[2 * at + 1] = labels[at].time;
  }
}

EXPORT int bench_size(Bench* bench) { return bench->labeling.size; }

EXPORT i64 bench_cost(Bench* bench) { return bench->labeling.cost; }

EXPORT void bench_load(Bench* bench, int* labels, int count) {
  read_rows(bench->transfer, labels, count);
  bench->labeling.restore(bench->transfer);
  suspect_everyone(*bench);
  bench->level = bench->graph.age;
}

EXPORT void bench_labels(Bench* bench, int* labels) {
  bench->labeling.save(bench->transfer);
  write_rows(bench->transfer, labels);
}

// For each label, a pair that needed it when last checked, or -1 twice.
EXPORT void bench_witnesses(Bench* bench, int* pairs) {
  for (List<Cell>& cells : bench->labeling.at)
    for (Cell& cell : cells) {
      *pairs++ = cell.witness.source;
      *pairs++ = cell.witness.target;
    }
}

EXPORT void bench_best(Bench* bench, int* labels) { write_rows(bench->best, labels); }

EXPORT void bench_slide(Bench* bench, int split, int percent) { slide(*bench, split, percent); }

// Whether every pair has a journey, after joining at most so many.
EXPORT int bench_join(Bench* bench, int pairs) { return build(*bench, pairs); }

// Both of these choose the labels that `bench_drop` tries to remove.
EXPORT int bench_doubt_all(Bench* bench) {
  find_loose(*bench, {});
  return bench->loose.size;
}

EXPORT void bench_doubt(Bench* bench, int* labels, int count) { read_rows(bench->loose, labels, count); }

EXPORT void bench_drop(Bench* bench, int first, int stop) {
  assert(0 <= first && first <= stop && stop <= bench->loose.size);
  drop(*bench, {bench->loose.begin() + first, bench->loose.begin() + stop}, ANY_COST);
}

// The size of the best labeling met, if it costs less than `record`; else 0.
EXPORT int bench_anneal(Bench* bench, int moves, double temperature, i64 record) {
  return anneal(*bench, moves, temperature, record) < record ? bench->best.size : 0;
}

EXPORT void bench_pool(Bench* bench, Bench* shared) { pool(*bench, shared->labeling); }

// Begin or end a log of the moves. Returns the length of the log so far, which `bench_log` hands over and empties.
EXPORT int bench_watch(Bench* bench, int watched) {
  bench->watched = watched;
  return bench->log.size;
}

EXPORT void bench_log(Bench* bench, int* log) {
  for (int entry : bench->log) *log++ = entry;
  bench->log.clear();
}

EXPORT void forester_free(Forester* forester) {
  forester->~Forester();
  allocator.release(forester);
}

// Null if there is no memory for it. The graph must outlive it.
EXPORT Forester* forester_new(Graph* graph, int root, u64 seed) {
  void* place = allocator.zeroed(1, sizeof(Forester));
  if (!place) return nullptr;
  Forester* forester = new (place) Forester(*graph, root, seed);
  if (forester->make()) return forester;
  forester_free(forester);
  return nullptr;
}

// Write the edges of the best tree so far, and return how many it has.
EXPORT int forester_anneal(Forester* forester, int moves, double temperature, int* edges) {
  forester->anneal(moves, temperature);
  for (int edge : forester->best) *edges++ = edge;
  return forester->best.size;
}

// Write a thin cut for each pair that has one, as `slots[ends[i] : ends[i + 1]]`; returns how many pairs it got to.
EXPORT int separate(Graph* graph, int* columns, double* weights, int* pairs, int count, int* ends, int* slots,
                    int room) {
  constexpr int MOST_WORK = 100'000;                         // nodes in one call, which keeps it near 0.1 s
  constexpr int VERTICES_PER_NODE = 8, TIMES_PER_NODE = 64;  // that are as much work
  Unfolded unfolded(*graph, columns, weights);
  int at = 0;
  for (int work = 0; at < count && work <= MOST_WORK && room - ends[at] >= MOST_CROSSINGS; at++) {
    ends[at + 1] = ends[at] + unfolded.thin_cut({pairs[2 * at], pairs[2 * at + 1]}, slots + ends[at]);
    work += graph->n / VERTICES_PER_NODE + graph->age / TIMES_PER_NODE + unfolded.nodes;
  }
  return at;
}

// Steps of the primal-dual method in `covering.py`, which leave the sums of the iterates in `x_sum` and `y_sum`.
// `load` is yA on entry.
EXPORT void cover(int rows, int columns, int* first, int* places, double* values, double* cost, double* demand,
                  double* x, double* y, double* x_step, double* y_step, double* load, double* x_sum, double* y_sum,
                  int iterations) {
  List<double> ahead;
  ahead.resize(columns);
  while (iterations--) {
    for (int j = 0; j < columns; j++) {
      double next = min(1.0, max(0.0, x[j] - x_step[j] * (cost[j] - load[j])));
      ahead[j] = 2 * next - x[j];
      x[j] = next;
      x_sum[j] += next;
      load[j] = 0;
    }
    for (int i = 0; i < rows; i++) {
      double covered = 0;
      for (int at = first[i]; at < first[i + 1]; at++) covered += values[at] * ahead[places[at]];
      double weight = max(0.0, y[i] + y_step[i] * (demand[i] - covered));
      y[i] = weight;
      if (!weight) continue;
      y_sum[i] += weight;
      for (int at = first[i]; at < first[i + 1]; at++) load[places[at]] += values[at] * weight;
    }
  }
}

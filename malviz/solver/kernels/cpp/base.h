// Memory, bit rows and random numbers. There is no standard library, so that a build takes a second on any system.
#pragma once

using u8 = unsigned char;
using u64 = unsigned long long;
using i64 = long long;
using usize = __SIZE_TYPE__;

// Only the debug build of `scripts/sanitize.py` checks assertions. It borrows the C library of the process.
#ifdef MALVIZ_DEBUG
extern "C" int dprintf(int file, const char* format, ...);
extern "C" [[noreturn]] void abort();
[[noreturn]] inline void fail(const char* file, int line, const char* condition) {
  dprintf(2, "%s:%d: assertion failed: %s\n", file, line, condition);
  abort();
}
#define assert(condition) ((condition) ? void() : fail(__FILE__, __LINE__, #condition))
#else
#define assert(condition) void(sizeof(condition))
#endif

// Tell AddressSanitizer that these bytes are padding, so that it sees even a small overflow.
#if __has_feature(address_sanitizer)
extern "C" void __asan_poison_memory_region(const volatile void* start, usize size);
inline void forbid(void* start, usize size) { __asan_poison_memory_region(start, size); }
#else
inline void forbid(void*, usize) {}
#endif

constexpr int NEVER = 1 << 28;
constexpr i64 ANY_COST = i64(1) << 60;

template <class T>
constexpr T min(T a, T b) {
  return b < a ? b : a;
}
template <class T>
constexpr T max(T a, T b) {
  return a < b ? b : a;
}

template <class T>
inline void swap(T& a, T& b) {
  T first = a;
  a = b;
  b = first;
}

// Python lends its raw allocator, which needs no GIL.
struct Allocator {
  void* (*zeroed)(usize count, usize size);
  void (*release)(void* block);
};
inline Allocator allocator;

inline void* operator new(usize, void* place) { return place; }

// A list that grows. Fresh room is zero, and begins on a cache line.
template <class T>
class List {
  static constexpr usize CACHE_LINE = 64;
  void* block = nullptr;
  T* items = nullptr;
  int capacity = 0;

 public:
  int size = 0;

  List() = default;
  List(const List&) = delete;
  ~List() {
    if constexpr (!__is_trivially_destructible(T))
      for (T& item : *this) item.~T();
    allocator.release(block);
  }

  // False if there is no memory for it.
  [[gnu::noinline]] bool reserve(int wanted) {
    if (wanted <= capacity) return true;
    usize bytes = usize(wanted) * sizeof(T);
    u8* fresh = (u8*)allocator.zeroed(bytes + CACHE_LINE, 1);
    if (!fresh) return false;
    usize padding = -usize(fresh) % CACHE_LINE;
    u8* aligned = fresh + padding;
    forbid(fresh, padding);
    forbid(aligned + bytes, CACHE_LINE - padding);
    if (size) __builtin_memcpy(aligned, (void*)items, usize(size) * sizeof(T));
    allocator.release(block);
    block = fresh;
    items = (T*)aligned;
    capacity = wanted;
    return true;
  }
  // The large lists are made this way, once, where a failure can be reported.
  [[nodiscard]] bool make(int count) {
    if (!reserve(count)) return false;
    size = count;
    return true;
  }
  void resize(int count) {
    assert(count >= 0);
    if (count > capacity && !reserve(max(count, 2 * capacity + 4))) __builtin_trap();
    size = count;
  }
  void clear() { size = 0; }
  void push(T item) {
    resize(size + 1);
    items[size - 1] = item;
  }
  T pop() {
    assert(size > 0);
    return items[--size];
  }
  void fill(T value) {
    for (T& item : *this) item = value;
  }
  T& operator[](usize at) const {
    assert(at < usize(size));
    return items[at];
  }
  T* begin() const { return items; }
  T* end() const { return items + size; }
};

template <class T>
struct Span {
  T *first, *last;
  T* begin() const { return first; }
  T* end() const { return last; }
  int size() const { return last - first; }
  T& operator[](usize at) const {
    assert(at < usize(size()));
    return first[at];
  }
};

// Hands out numbers in the order of their keys, least first.
class Heap {
  struct Entry {
    double key;
    int value;
  };
  List<Entry> entries;

 public:
  bool empty() const { return !entries.size; }
  void clear() { entries.clear(); }

  void push(double key, int value) {
    int at = entries.size;
    entries.resize(at + 1);
    while (at && key < entries[(at - 1) / 2].key) {
      entries[at] = entries[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    entries[at] = {key, value};
  }

  Entry pop() {
    Entry top = entries[0];
    Entry last = entries.pop();
    if (empty()) return top;
    int at = 0;
    for (int child = 1; child < entries.size; child = 2 * at + 1) {
      bool right_is_less = child + 1 < entries.size && entries[child + 1].key < entries[child].key;
      child += right_is_less;
      if (last.key <= entries[child].key) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return top;
  }
};

// One operation on a row serves LANES sources or pairs.
constexpr int WORDS = 4, LANES = 64 * WORDS;
using Row = u64 __attribute__((vector_size(8 * WORDS)));

inline u64 bit(int position) { return u64(1) << (position & 63); }
inline int popcount(u64 word) { return __builtin_popcountll(word); }
inline int lowest(u64 word) { return __builtin_ctzll(word); }
inline int highest(u64 word) { return 63 - __builtin_clzll(word); }
// The bits of this word of a row that belong to its first so many lanes.
inline u64 lanes_in_word(int lanes, int word) { return lanes - 64 * word >= 64 ? ~u64(0) : bit(lanes) - 1; }
inline void set(Row& row, int lane) { row[lane >> 6] |= bit(lane); }
inline void unset(Row& row, int lane) { row[lane >> 6] &= ~bit(lane); }
inline bool test(const Row& row, int lane) { return row[lane >> 6] & bit(lane); }
inline bool any(const Row& row) { return __builtin_reduce_or(row); }
inline int popcount(const Row& row) { return __builtin_reduce_add(__builtin_elementwise_popcount(row)); }

// The first bit after this one, or NEVER.
inline int next_bit(const u64* row, int words, int after) {
  int word = after >> 6;
  u64 bits = row[word] & ~(bit(after) | (bit(after) - 1));
  while (!bits) {
    word++;
    if (word == words) return NEVER;
    bits = row[word];
  }
  return 64 * word + lowest(bits);
}

// The last bit up to this one, or 0.
inline int last_bit(const u64* row, int by) {
  int word = by >> 6;
  u64 bits = row[word] & (bit(by) | (bit(by) - 1));
  while (!bits) {
    word--;
    if (word < 0) return 0;
    bits = row[word];
  }
  return 64 * word + highest(bits);
}

struct Random {
  u64 state;  // of a xorshift generator; never 0

  // A number in 0..limit-1.
  int below(int limit) {
    assert(state != 0 && limit >= 0);
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return (state >> 32) * u64(limit) >> 32;
  }

  // -ln of a uniform number, by the series of artanh.
  double exponential() {
    constexpr int BITS = 24, LAST_TERM = 21;
    constexpr double LN_2 = 0.6931471805599453;
    int whole = 1 + below(1 << BITS);
    int octave = highest(whole);
    double z = double(whole - (1 << octave)) / (whole + (1 << octave));
    double sum = 0;
    for (int odd = LAST_TERM; odd > 0; odd -= 2) sum = sum * z * z + 1.0 / odd;
    return (BITS - octave) * LN_2 - 2 * z * sum;
  }
};

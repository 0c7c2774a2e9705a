// What the processor can do, so that a wheel can choose among its builds.
#pragma once
#include "base.h"

#ifdef __x86_64__
struct Registers {
  unsigned eax, ebx, ecx, edx;
};

inline Registers cpuid(unsigned leaf) {
  Registers answer;
  asm volatile("cpuid" : "=a"(answer.eax), "=b"(answer.ebx), "=c"(answer.ecx), "=d"(answer.edx) : "a"(leaf), "c"(0));
  return answer;
}

inline bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The level that the x86-64 psABI defines, which most processors since 2015 have.
inline bool has_x86_64_v3() {
  constexpr unsigned SSE3 = 1 << 0, SSSE3 = 1 << 9, FMA = 1 << 12, CMPXCHG16B = 1 << 13, SSE4 = 3 << 19;
  constexpr unsigned MOVBE = 1 << 22, POPCNT = 1 << 23, OSXSAVE = 1 << 27, AVX = 1 << 28, F16C = 1 << 29;
  constexpr unsigned BMI1 = 1 << 3, AVX2 = 1 << 5, BMI2 = 1 << 8;
  constexpr unsigned LAHF = 1 << 0, LZCNT = 1 << 5;
  constexpr unsigned XMM = 1 << 1, YMM = 1 << 2;
  constexpr unsigned BASIC = SSE3 | SSSE3 | FMA | CMPXCHG16B | SSE4 | MOVBE | POPCNT | OSXSAVE | AVX | F16C;
  if (cpuid(0).eax < 7 || !has_all(cpuid(1).ecx, BASIC)) return false;
  unsigned saved_by_system, upper_half;
  asm volatile("xgetbv" : "=a"(saved_by_system), "=d"(upper_half) : "c"(0));
  return has_all(saved_by_system, XMM | YMM) && has_all(cpuid(7).ebx, BMI1 | AVX2 | BMI2) &&
         has_all(cpuid(0x80000001).ecx, LAHF | LZCNT);
}
#else
inline bool has_x86_64_v3() { return false; }
#endif

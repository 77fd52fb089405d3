// What CUDA C++ has built in, for a compiler of the host. The test driver runs one thread at a time.

#include <stddef.h>

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(...)
#define __shared__ static

extern "C" {
extern struct Index { unsigned x; } threadIdx, blockIdx, gridDim;
void __syncthreads();
float fmaf(float, float, float);
float fabsf(float);
float sqrtf(float);
}

#define __popc __builtin_popcount
#define __ffs __builtin_ffs
#define __uint_as_float(bits) __builtin_bit_cast(float, (unsigned)(bits))
#define __float_as_uint(value) __builtin_bit_cast(unsigned, (float)(value))

static unsigned min(unsigned a, unsigned b) { return a < b ? a : b; }

static unsigned atomicExch(unsigned *at, unsigned value) {
    unsigned old = *at;
    *at = value;
    return old;
}

static unsigned atomicAdd(unsigned *at, unsigned value) { return atomicExch(at, *at + value); }
static unsigned atomicOr(unsigned *at, unsigned value) { return atomicExch(at, *at | value); }
static unsigned atomicMin(unsigned *at, unsigned value) { return atomicExch(at, min(*at, value)); }
static unsigned atomicMax(unsigned *at, unsigned value) { return atomicExch(at, *at > value ? *at : value); }
static unsigned atomicCAS(unsigned *at, unsigned old, unsigned value) { return atomicExch(at, *at == old ? value : *at); }

// Reads each of a kernel's parameters, by its declared type, from where the launch points.
template <typename... Parameters>
struct Call {
    Call(void (*kernel)(Parameters...), Parameters... values) { kernel(values...); }
};

template <typename... Parameters>
static void unpack(void (*kernel)(Parameters...), void **next) {
    Call<Parameters...>{kernel, *static_cast<Parameters *>(*next++)...};
}

#define LAUNCHER(kernel) extern "C" void launch_##kernel(void **parameters) { unpack(kernel, parameters); }

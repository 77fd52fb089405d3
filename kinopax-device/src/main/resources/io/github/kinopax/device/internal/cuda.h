// The kernels' dialect in CUDA C++. It needs no header, and must be compiled with --fmad=false.

#define uint unsigned int
#define ulong unsigned long long

#define KERNEL extern "C" __global__ void __launch_bounds__(GROUP_SIZE, 1)
#define DEVICE static __device__ __forceinline__
#define GLOBAL
#define LOCAL
#define ON_CHIP __shared__
#define RESTRICT __restrict__

#define groupId() blockIdx.x
#define groupCount() gridDim.x
#define itemId() threadIdx.x
#define groupBarrier() __syncthreads()

#define fma fmaf
#define fabs fabsf
#define sqrt sqrtf
#define popcount __popc

#define floatOfBits __uint_as_float
#define bitsOfFloat __float_as_uint
#define lowestBit(bits) (__ffs(bits) - 1)

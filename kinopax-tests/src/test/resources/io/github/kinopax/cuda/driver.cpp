// A test-only libcuda.so.1. Its modules are shared objects that the test's nvcc compiled for the host, and its threads
// are fibers that take turns between barriers. It never loads a cubin or PTX. It can be told to fail.

#include <dlfcn.h>
#include <elf.h>
#include <setjmp.h>
#include <ucontext.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace {

enum Status { SUCCESS = 0, INVALID_VALUE = 1, INVALID_IMAGE = 200, INVALID_CONTEXT = 201, INVALID_HANDLE = 400,
              NOT_FOUND = 500, ILLEGAL_ADDRESS = 700, LAUNCH_FAILED = 719 };
enum Attribute { CAPABILITY_MAJOR = 75, CAPABILITY_MINOR = 76 };

using Kernel = void (*)(void **parameters);
const size_t GUARD_BYTES = 64;
const char GARBAGE = '\xCD';
const size_t STACK_BYTES = 256 * 1024;

std::map<char *, size_t> blocks;
std::multiset<void *> modules;
std::set<void *> streams;
int driverVersion = 12060;
int retains;
thread_local int pushes;
int pushesOfAllThreads;

long callsUntilFailure = -1;
int failureStatus;
std::string failedCall;

// Returns the status with which this call must fail, or 0.
int injected(const char *call) {
    if (callsUntilFailure < 0 || callsUntilFailure-- > 0) {
        return SUCCESS;
    }
    failedCall = call;
    return failureStatus;
}

bool isAllocated(char *address, size_t bytes) {
    auto after = blocks.upper_bound(address);
    return after != blocks.begin() && address + bytes <= std::prev(after)->first + std::prev(after)->second;
}

struct Fiber {
    jmp_buf place;
    bool done;
};

std::vector<Fiber *> fibers;
jmp_buf scheduler;
Fiber *current;
Kernel running;
void **runningParameters;

void yield() {
    if (!_setjmp(current->place)) {
        _longjmp(scheduler, 1);
    }
}

void fiberMain() {
    for (;;) {
        yield();
        running(runningParameters);
        current->done = true;
    }
}

void addFiber() {
    ucontext_t context;
    getcontext(&context);
    context.uc_stack.ss_sp = malloc(STACK_BYTES);
    context.uc_stack.ss_size = STACK_BYTES;
    makecontext(&context, fiberMain, 0);
    fibers.push_back(current = new Fiber());
    if (!_setjmp(scheduler)) {
        setcontext(&context);
    }
}

void resume(Fiber *fiber) {
    current = fiber;
    if (!_setjmp(scheduler)) {
        _longjmp(fiber->place, 1);
    }
}

}  // namespace

#define CALL(name) if (int status = injected(name)) return status
#define NEEDS(condition, status) if (!(condition)) return status
#define IN_CONTEXT NEEDS(pushes > 0 && retains > 0, INVALID_CONTEXT)

extern "C" {

struct Index { unsigned x; } threadIdx, blockIdx, gridDim;

void __syncthreads() { yield(); }

// What the tests call.

void testFailAfter(int calls, int status) {
    callsUntilFailure = calls;
    failureStatus = status;
    failedCall.clear();
}

void testSetVersion(int version) { driverVersion = version; }

const char *testFailedCall() { return failedCall.c_str(); }

int testHeldResources() { return blocks.size() + modules.size() + streams.size() + retains + pushesOfAllThreads; }

// The driver's API. A call that releases something does so even when it is told to fail, as the real one does when it
// reports an earlier launch's error.

int cuInit(unsigned) { return injected("cuInit"); }

int cuDriverGetVersion(int *version) { CALL("cuDriverGetVersion"); *version = driverVersion; return SUCCESS; }

int cuDeviceGetCount(int *count) { CALL("cuDeviceGetCount"); *count = 1; return SUCCESS; }

int cuDeviceGet(int *device, int index) { CALL("cuDeviceGet"); NEEDS(index == 0, INVALID_VALUE); *device = 0; return SUCCESS; }

int cuDeviceGetName(char *name, int length, int) { CALL("cuDeviceGetName"); snprintf(name, length, "Test driver"); return SUCCESS; }

int cuDeviceGetAttribute(int *value, int attribute, int) {
    CALL("cuDeviceGetAttribute");
    NEEDS(attribute == CAPABILITY_MAJOR || attribute == CAPABILITY_MINOR, INVALID_VALUE);
    *value = attribute == CAPABILITY_MAJOR ? 8 : 7;
    return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void **context, int) {
    CALL("cuDevicePrimaryCtxRetain");
    *context = &retains;
    retains++;
    return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int) {
    NEEDS(retains > 0, INVALID_CONTEXT);
    retains--;
    return injected("cuDevicePrimaryCtxRelease");
}

int cuCtxPushCurrent_v2(void *context) {
    CALL("cuCtxPushCurrent");
    NEEDS(context == &retains && retains > 0, INVALID_CONTEXT);
    pushes++;
    pushesOfAllThreads++;
    return SUCCESS;
}

int cuCtxPopCurrent_v2(void **context) {
    NEEDS(pushes > 0, INVALID_CONTEXT);
    *context = &retains;
    pushes--;
    pushesOfAllThreads--;
    return injected("cuCtxPopCurrent");
}

int cuStreamCreate(void **stream, unsigned) {
    CALL("cuStreamCreate");
    IN_CONTEXT;
    streams.insert(*stream = malloc(1));
    return SUCCESS;
}

int cuStreamSynchronize(void *stream) {
    CALL("cuStreamSynchronize");
    IN_CONTEXT;
    return streams.count(stream) ? SUCCESS : INVALID_HANDLE;
}

int cuStreamDestroy_v2(void *stream) {
    IN_CONTEXT;
    NEEDS(streams.erase(stream), INVALID_HANDLE);
    free(stream);
    return injected("cuStreamDestroy");
}

int cuModuleLoadData(void **module, const void *image) {
    CALL("cuModuleLoadData");
    IN_CONTEXT;
    NEEDS(memcmp(image, ELFMAG, SELFMAG) == 0, INVALID_IMAGE);
    auto header = static_cast<const Elf64_Ehdr *>(image);
    ssize_t bytes = header->e_shoff + header->e_shnum * header->e_shentsize;
    std::string path = std::string(getenv("TEST_DRIVER_FOLDER")) + "/moduleXXXXXX";
    int file = mkstemp(path.data());
    *module = write(file, image, bytes) == bytes ? dlopen(path.c_str(), RTLD_NOW) : nullptr;
    close(file);
    unlink(path.c_str());
    NEEDS(*module, INVALID_IMAGE);
    modules.insert(*module);
    return SUCCESS;
}

int cuModuleGetFunction(void **function, void *module, const char *name) {
    CALL("cuModuleGetFunction");
    IN_CONTEXT;
    NEEDS(modules.count(module), INVALID_HANDLE);
    *function = dlsym(module, (std::string("launch_") + name).c_str());
    return *function ? SUCCESS : NOT_FOUND;
}

int cuModuleUnload(void *module) {
    IN_CONTEXT;
    NEEDS(modules.count(module), INVALID_HANDLE);
    modules.erase(modules.find(module));
    dlclose(module);
    return injected("cuModuleUnload");
}

int cuMemAlloc_v2(char **address, size_t bytes) {
    CALL("cuMemAlloc");
    IN_CONTEXT;
    NEEDS(bytes > 0, INVALID_VALUE);
    *address = static_cast<char *>(memset(malloc(bytes + GUARD_BYTES), GARBAGE, bytes + GUARD_BYTES));
    blocks[*address] = bytes;
    return SUCCESS;
}

int cuMemFree_v2(char *address) {
    IN_CONTEXT;
    NEEDS(blocks.count(address), INVALID_VALUE);
    bool intact = std::string(address + blocks[address], GUARD_BYTES) == std::string(GUARD_BYTES, GARBAGE);
    blocks.erase(address);
    free(address);
    return intact ? injected("cuMemFree") : ILLEGAL_ADDRESS;
}

static int copy(char *to, char *from, size_t bytes, void *stream, bool toDevice, bool fromDevice) {
    IN_CONTEXT;
    NEEDS(streams.count(stream), INVALID_HANDLE);
    NEEDS((!toDevice || isAllocated(to, bytes)) && (!fromDevice || isAllocated(from, bytes)), INVALID_VALUE);
    memcpy(to, from, bytes);
    return SUCCESS;
}

int cuMemcpyHtoDAsync_v2(char *to, char *from, size_t bytes, void *stream) {
    CALL("cuMemcpyHtoDAsync");
    return copy(to, from, bytes, stream, true, false);
}

int cuMemcpyDtoHAsync_v2(char *to, char *from, size_t bytes, void *stream) {
    CALL("cuMemcpyDtoHAsync");
    return copy(to, from, bytes, stream, false, true);
}

int cuMemcpyDtoDAsync_v2(char *to, char *from, size_t bytes, void *stream) {
    CALL("cuMemcpyDtoDAsync");
    return copy(to, from, bytes, stream, true, true);
}

// Blocks run from last to first, and threads in either order by turns, so that code which relies on an order fails.
int cuLaunchKernel(Kernel kernel, unsigned blockCount, unsigned blocksY, unsigned blocksZ, unsigned threadCount,
                   unsigned threadsY, unsigned threadsZ, unsigned, void *stream, void **parameters, void **) {
    CALL("cuLaunchKernel");
    IN_CONTEXT;
    NEEDS(streams.count(stream), INVALID_HANDLE);
    NEEDS(blockCount > 0 && threadCount > 0 && threadCount <= 1024, INVALID_VALUE);
    NEEDS(blocksY * blocksZ * threadsY * threadsZ == 1, INVALID_VALUE);
    while (fibers.size() < threadCount) {
        addFiber();
    }
    running = kernel;
    runningParameters = parameters;
    gridDim.x = blockCount;
    for (unsigned block = blockCount; block-- > 0;) {
        blockIdx.x = block;
        unsigned done = 0;
        for (unsigned round = block; done == 0; round++) {
            for (unsigned i = 0; i < threadCount; i++) {
                threadIdx.x = round % 2 ? threadCount - 1 - i : i;
                fibers[threadIdx.x]->done = false;
                resume(fibers[threadIdx.x]);
                done += fibers[threadIdx.x]->done;
            }
        }
        NEEDS(done == threadCount, LAUNCH_FAILED);  // Only some threads reached a barrier.
    }
    return SUCCESS;
}
}

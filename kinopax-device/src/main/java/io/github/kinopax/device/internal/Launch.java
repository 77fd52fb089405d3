package io.github.kinopax.device.internal;

/** A kernel and the arrays that it always takes. */
final class Launch {
    private final Driver driver;
    private final Kernel kernel;
    private final DeviceArray[] arrays;
    private final Driver.Memory[] blocks;

    Launch(Driver driver, Kernel kernel, DeviceArray[] arrays) {
        this.driver = driver;
        this.kernel = kernel;
        this.arrays = arrays;
        blocks = new Driver.Memory[arrays.length];
    }

    /** Starts the kernel on some groups. */
    void on(int groups, int... numbers) {
        for (int i = 0; i < arrays.length; i++) {
            blocks[i] = arrays[i].memory();
        }
        driver.launch(kernel, groups, blocks, numbers);
    }
}

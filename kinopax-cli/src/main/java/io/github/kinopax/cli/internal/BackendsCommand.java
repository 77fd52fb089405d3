package io.github.kinopax.cli.internal;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax backends}. */
final class BackendsCommand implements Subcommand {
    private static final String INDENT = "  ";

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("List the backends and their devices, and say how to get a missing one.");
    }

    @Override
    public int run(Context context) {
        Terminal terminal = context.terminal();
        for (Backend backend : context.loadBackends().get()) {
            Backend.Availability found = backend.probe();
            List<Device> devices = found.devices();
            if (devices.isEmpty()) {
                terminal.print(backend.name() + ": unavailable: " + found.diagnosis());
                continue;
            }
            terminal.print(backend.name() + ": available");
            devices.forEach(device -> terminal.print(INDENT + describe(device)));
            if (!found.diagnosis().isBlank()) {
                terminal.print(INDENT + found.diagnosis());
            }
        }
        return ExitStatus.OK;
    }

    private static String describe(Device device) {
        return "device " + device.index() + ": " + device.name() + (device.gpu() ? ", a GPU" : "")
                + (device.exact() ? "" : "; its arithmetic is not correctly rounded, so its plans differ from others'");
    }
}

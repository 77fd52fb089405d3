package io.github.kinopax.opencl;

import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.tests.devices.LayerChecks;
import io.github.kinopax.tests.devices.Needs;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayersTest {
    @Test
    void onlyWhatFollowsTheSameLeadingLayersIsCopied() {
        onPocl(LayerChecks::onlyWhatFollowsTheSameLeadingLayersIsCopied);
    }

    @Test
    void obstaclesThatPromiseNothingAreCopiedEachTime() {
        onPocl(LayerChecks::obstaclesThatPromiseNothingAreCopiedEachTime);
    }

    @Test
    void aCopyThatIsCutShortIsNotTrusted() {
        onPocl(LayerChecks::aCopyThatIsCutShortIsNotTrusted);
    }

    @Test
    void onlyTheChangedTilesOfAMapAreCopied() {
        onPocl(LayerChecks::onlyTheChangedTilesOfAMapAreCopied);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void layersThatWereLostWithTheMemoryAreCopiedAgain(boolean lazily) {
        onPocl(checks -> checks.layersThatWereLostWithTheMemoryAreCopiedAgain(lazily));
    }

    @Test
    void everyLayerStopsRolloutsOfItsOwn() {
        onPocl(LayerChecks::everyLayerStopsRolloutsOfItsOwn);
    }

    private static void onPocl(Consumer<LayerChecks> check) {
        OpenClDevice pocl = OpenClBackend.find(Needs.openCl());
        try (LayerChecks checks = SignalGuard.around(
                () -> new LayerChecks(OpenClDriver.open(pocl, pocl.shape(), KernelCache.ofUser())))) {
            check.accept(checks);
        }
    }
}

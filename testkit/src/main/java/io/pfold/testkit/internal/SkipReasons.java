package io.pfold.testkit.internal;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/**
 * Logs why a test skips, which Maven would write only into its XML reports. JUnit loads this only where the
 * autodetection of extensions is on.
 */
public final class SkipReasons implements AfterEachCallback {
    private static final System.Logger LOG = System.getLogger(SkipReasons.class.getName());

    @Override
    public void afterEach(ExtensionContext test) {
        test.getExecutionException()
                .filter(TestAbortedException.class::isInstance)
                .ifPresent(reason -> LOG.log(
                        System.Logger.Level.INFO,
                        "Skipped {0}.{1}. {2}",
                        test.getRequiredTestClass().getSimpleName(),
                        test.getDisplayName(),
                        reason.getMessage()));
    }
}

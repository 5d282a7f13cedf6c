package io.pfold.testkit.internal;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/**
 * Prints why a test skips, which Maven would write only into its XML reports. JUnit loads this only where the
 * autodetection of extensions is on.
 */
public final class SkipReasons implements AfterEachCallback {
    @Override
    public void afterEach(ExtensionContext test) {
        test.getExecutionException()
                .filter(TestAbortedException.class::isInstance)
                .ifPresent(reason -> System.out.printf(
                        "Skipped %s.%s. %s%n",
                        test.getRequiredTestClass().getSimpleName(), test.getDisplayName(), reason.getMessage()));
    }
}

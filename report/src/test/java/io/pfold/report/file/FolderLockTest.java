package io.pfold.report.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.report.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    private static final FolderLock.Locker NO_LOCKS = channel -> {
        throw new IOException("Function not implemented");
    };

    @TempDir
    Path folder;

    @Test
    void aSecondRunFolderInThisProcessIsRefused() {
        try (RunFolder first = RunFolder.overwrite(folder)) {
            first.checkpoint();

            assertThatThrownBy(CompletableFuture.runAsync(
                            () -> RunFolder.overwrite(folder).checkpoint(), task -> new Thread(task).start())::join)
                    .hasMessageContaining("Another pfold is working");
        }
    }

    @Test
    void aCopyOfARunFolderSharesItsLock() {
        RunFolder first = RunFolder.overwrite(folder);
        first.checkpoint();
        first.withLengths(true).close();

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void withoutLocksAFileNamesTheHolder() throws IOException {
        Path owner = folder.resolve("lock" + FolderLock.OWNER);
        try (FolderLock lock = FolderLock.take(folder, "lock", NO_LOCKS)) {
            assertThat(lock.isHeld()).isTrue();
            assertThat(owner).content().startsWith(ProcessHandle.current().pid() + "@");
        }
        assertThat(owner).doesNotExist();

        Files.writeString(owner, "4711@elsewhere");
        assertThatThrownBy(() -> FolderLock.take(folder, "lock", NO_LOCKS)).hasMessageContaining("4711@elsewhere");
    }
}

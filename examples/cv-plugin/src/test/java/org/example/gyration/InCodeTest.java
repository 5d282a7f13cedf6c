package org.example.gyration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InCodeTest {
    @Test
    void theCvIsFoundByItsName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("two.xyz"), "2\n\nC 0 0 1\nC 0 0 4\n");

        assertArrayEquals(new float[] {0.3f}, InCode.read(file.toString()).cvs().toArray(), 1e-6f);
    }
}

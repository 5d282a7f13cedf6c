package io.pfold.plugins.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.sun.management.ThreadMXBean;
import io.pfold.spi.InputException;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files end in values or an InputException. For a long run, set {@code -Dpfold.fuzz=100000}. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("pfold.fuzz", 250);
    private static final long MOST_BYTES = 256L << 20;
    private static final int[] EXTREMES = {0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 49_000_000, 65_536, 72, 73};
    private static final List<String> INSERTS = List.of(
            "\n",
            "\r",
            " ",
            ",",
            ";",
            "\"",
            "#",
            "(",
            ")",
            "-",
            "e",
            ".",
            "\t",
            "\0",
            "nan",
            "49000000",
            "1e999",
            "99999999999999999999");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyParserSurvives() throws IOException {
        Map<String, byte[]> samples = Samples.all();
        samples.put("table.gz", Samples.gzip("# t x\n0 1.5\n1 2.5\n".getBytes(UTF_8)));
        samples.put("table.csv", "time,x\nps,nm\n0,1.5\n1,2.5\n".getBytes(StandardCharsets.UTF_16));
        return samples.entrySet().stream()
                .map(sample -> dynamicTest(
                        sample.getKey(),
                        () -> assertTimeoutPreemptively(
                                Duration.ofSeconds(60 + ROUNDS / 50), () -> fuzz(sample.getKey(), sample.getValue()))));
    }

    private void fuzz(String name, byte[] original) throws IOException {
        Path file = Files.write(folder.resolve(name), original);
        TrajectoryReader reader = Contents.surest(file);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            SplittableRandom random = new SplittableRandom(31L * round + name.hashCode());
            byte[] bytes = original;
            for (int i = random.nextInt(3); i >= 0 && bytes.length > 0; i--) {
                bytes = mutate(bytes, random);
            }
            Files.delete(file);
            Files.write(file, bytes);
            long before = thread.getCurrentThreadAllocatedBytes();
            try {
                assertThat(Contents.surest(name, Arrays.copyOf(bytes, Math.min(bytes.length, 4096))))
                        .isNotNull();
                assertThat(new Contents(reader, file, Map.of())
                                .recording
                                .schema()
                                .width())
                        .isPositive();
            } catch (InputException e) {
                assertThat(e.getMessage()).as("round %d", round).startsWith(file.toString());
                refused++;
            } catch (IOException | RuntimeException e) {
                throw new AssertionError(name + ", round " + round, e);
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes in round %d", round)
                    .isLessThan(MOST_BYTES);
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    private static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] bytes = original.clone();
        // Half of the damage goes to the header.
        int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 220));
        String text = new String(bytes, ISO_8859_1);
        int end = Math.min(bytes.length, at + 1 + random.nextInt(40));
        switch (random.nextInt(7)) {
            case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            case 1 -> bytes[at] = (byte) random.nextInt(256);
            case 2 -> bytes = Arrays.copyOf(bytes, at);
            case 3 -> bytes = (text.substring(0, at) + text.substring(end)).getBytes(ISO_8859_1);
            case 4 -> bytes = (text.substring(0, end) + text.substring(at)).getBytes(ISO_8859_1);
            case 5 ->
                bytes = (text.substring(0, at) + INSERTS.get(random.nextInt(INSERTS.size())) + text.substring(at))
                        .getBytes(ISO_8859_1);
            default -> {
                if (at + 4 <= bytes.length) {
                    ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
                    ByteBuffer.wrap(bytes).order(order).putInt(at & ~3, EXTREMES[random.nextInt(EXTREMES.length)]);
                }
            }
        }
        return bytes;
    }
}

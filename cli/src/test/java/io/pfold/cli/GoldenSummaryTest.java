package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Pins the summary of each kind of job and each sampling design. Keys may be added, and numbers may differ by rounding.
 * These files show that nothing changed, and other tests that it is right. {@code -Dpfold.golden=write} renews them.
 */
class GoldenSummaryTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden");
    private static final Set<String> CIRCUMSTANCES = Set.of("seconds", "threads", "pfold_version", "directory");

    @TempDir
    static Path folder;

    static List<String> jobs() {
        return GoldenJobs.NAMES;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jobs")
    void theSummaryIsAsPinned(String job) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode now =
                json.readTree(Files.readString(new GoldenJobs(folder).run(job).resolve("summary.json"))
                        .replace(folder + "/", ""));
        Path pinned = GOLDEN.resolve(job + ".json");
        if ("write".equals(System.getProperty("pfold.golden"))) {
            ((ObjectNode) now.get("inputs")).put("directory", "");
            Files.writeString(
                    pinned,
                    now.properties().stream()
                            .filter(member -> !CIRCUMSTANCES.contains(member.getKey()))
                            .map(member -> "\"" + member.getKey() + "\": " + member.getValue())
                            .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
        }
        List<String> differences = new ArrayList<>();
        compare("", Cli.json(pinned), now, differences);
        assertThat(differences).isEmpty();
    }

    private static void compare(String place, JsonNode pinned, JsonNode now, List<String> differences) {
        if (pinned.isObject() && now.isObject()) {
            pinned.properties().stream()
                    .filter(member -> !CIRCUMSTANCES.contains(member.getKey()))
                    .forEach(member -> compare(
                            place + "/" + member.getKey(), member.getValue(), now.path(member.getKey()), differences));
        } else if (pinned.isArray() && now.isArray() && pinned.size() == now.size()) {
            for (int k = 0; k < pinned.size(); k++) {
                compare(place + "/" + k, pinned.get(k), now.get(k), differences);
            }
        } else if ((pinned.isDouble() && now.isDouble())
                ? Math.abs(now.asDouble() - pinned.asDouble()) > 1e-4 * Math.abs(pinned.asDouble())
                : !pinned.equals(now)) {
            differences.add(place + " was " + pinned + " and is " + now);
        }
    }
}

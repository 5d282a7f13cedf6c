package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

/** What a newcomer meets first: the example in each command's help, and the answer to a typing mistake. */
class HelpTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    /** The most that an example gets of each flag that its command has. */
    private static final Map<String, Integer> LIMITS =
            Map.of("--trajectories", 3000, "--runs", 500, "--rounds", 2, "--iterations", 5);

    @TempDir
    Path folder;

    static Set<String> commands() {
        return Main.withEveryCommand().getSubcommands().keySet();
    }

    /** The indented lines under "Example:" must work in an empty folder. */
    @ParameterizedTest
    @MethodSource("commands")
    @Tag("slow")
    void theExampleWorks(String command) {
        List<String> lines = Cli.run(command, "--help")
                .succeeds()
                .out()
                .replaceAll("\\\\\\R", "")
                .lines()
                .dropWhile(line -> !line.equals("Example:"))
                .skip(1)
                .takeWhile(line -> line.startsWith(" "))
                .map(String::strip)
                .toList();
        assertThat(lines).anyMatch(line -> line.startsWith("pfold " + command));
        for (String line : lines) {
            assertThat(line).startsWith("pfold ");
            String[] words = scaledDown(inFolder(line));
            if (words[0].equals("demo")) {
                // No flag makes it smaller, so DemoTest runs its job.
                assertThat(Main.withEveryCommand().parseArgs(words).hasSubcommand())
                        .isTrue();
            } else {
                Cli.run((Object[]) words).succeeds();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aMistypedCommandOrFlagGetsTheNearest(String command) {
        Cli.run(command + "x").isRefused("Did you mean " + command + "?");
        Cli.run(command, "--thraeds", 2).isRefused("Did you mean --threads?");
    }

    @Test
    void aMistypedColumnOrPluginGetsTheNearest() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "radius,twist\n0,1\n1,2\n2,0\n");
        Map.of(
                        "features --cv raduis",
                        "radius",
                        "features --cv c1 --time-column twsit",
                        "twist",
                        "features --cv colums",
                        "columns",
                        "features --cv columns(raduis)",
                        "radius",
                        "features --format tabel",
                        "table",
                        "committor --state-a twsit<1 --state-b twist>1",
                        "twist",
                        "committor --state-a c1<1 --state-b c1>1 --basis chebyshov",
                        "chebyshev",
                        "committor --state-a c1<1 --state-b c1>1 --envelope sigmiod",
                        "sigmoid")
                .forEach((line, nearest) -> {
                    List<Object> words = new ArrayList<>(List.of(line.split(" ")));
                    words.addAll(List.of(table, "--out", folder.resolve(nearest + ".csv")));
                    Cli result = Cli.run(words.toArray());
                    result.isRefused("Did you mean");
                    assertThat(result.err()).containsPattern("Did you mean '?" + nearest + "'?\\?");
                });
        Cli.run("simulate", "radail", "--out", folder.resolve("data")).isRefused("Did you mean 'radial'?");
        Cli.run("simulate", "radial", "--set", "barier=3", "--out", folder.resolve("data"))
                .isRefused("Did you mean 'barrier'?");
    }

    /** A process cannot change its folder, so outputs, and words that name earlier outputs, get the folder put first. */
    private List<String> inFolder(String line) {
        List<String> words = new ArrayList<>();
        WORD.matcher(line).results().skip(1).forEach(match -> {
            String word = match.group(match.group(1) != null ? 1 : 2);
            boolean path = !words.isEmpty()
                    && (words.get(words.size() - 1).equals("--out")
                            || (word.matches("[\\w./-]+") && Files.exists(folder.resolve(word))));
            words.add(path ? folder.resolve(word).toString() : word);
        });
        return words;
    }

    private static String[] scaledDown(List<String> words) {
        CommandSpec command =
                Main.withEveryCommand().getSubcommands().get(words.get(0)).getCommandSpec();
        LIMITS.forEach((flag, most) -> {
            int value = words.indexOf(flag) + 1;
            if (value > 0) {
                words.set(value, String.valueOf(Math.min(most, Integer.parseInt(words.get(value)))));
            } else if (command.findOption(flag) != null) {
                words.addAll(1, List.of(flag, most.toString()));
            }
        });
        return words.toArray(String[]::new);
    }
}

package io.pfold.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentedCodeTest {
    private static final Pattern BLOCK = Pattern.compile("```(?:java|xml)\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @CsvSource({"embedding.md, embedding", "plugins.md, cv-plugin"})
    void thePagesShowTheCodeOfTheirExamples(String page, String example) throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve("examples").resolve(example))) {
            for (Path file : files.filter(path -> path.toString().matches(".*(\\.java|pom\\.xml)"))
                    .toList()) {
                sources.append(squeezed(Files.readString(file)));
            }
        }
        List<String> blocks = BLOCK.matcher(
                        Files.readString(Project.ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> squeezed(block.group(1)))
                .toList();
        assertThat(blocks).isNotEmpty().allSatisfy(block -> assertThat(sources).contains(block));
    }

    private static String squeezed(String code) {
        return code.strip().replaceAll("\\s+", " ");
    }
}

package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
    private static final Path DOCS = Markdown.ROOT.resolve("docs");

    @Test
    void everyRelativeLinkReachesItsFileAndHeading() throws IOException {
        List<Path> pages = new ArrayList<>(Markdown.pagesIn(Markdown.ROOT));
        pages.addAll(Markdown.pagesIn(DOCS));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (String link : Markdown.read(page).relativeLinks()) {
                if (!resolves(page, link)) {
                    broken.add(page.getFileName() + " -> " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(Markdown.pagesIn(DOCS))
                .isNotEmpty()
                .map(page -> "docs/" + page.getFileName())
                .isSubsetOf(Markdown.read(Markdown.ROOT.resolve("README.md")).relativeLinks());
    }

    private static boolean resolves(Path page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target)
                && (parts.length == 1 || Markdown.read(target).anchors().contains(parts[1]));
    }
}

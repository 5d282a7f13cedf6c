package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What headless Chromium makes of a report, in a narrow window.
 *
 * @param text all that the reader sees
 * @param ink the coloured pixels of each plot, by its title; axes, grids and guides are grey
 * @param faults script errors, attempts to load anything, and elements that refer to other files
 * @param overflows whether the page is wider than the window
 */
record Browser(String text, Map<String, Integer> ink, List<String> faults, boolean overflows) {
    private static final String WATCH = """
            <script>
            const faults = [];
            addEventListener("error", event => faults.push("error: " + event.message), true);
            addEventListener("securitypolicyviolation", event => faults.push("request: " + event.blockedURI));
            addEventListener("load", () => setTimeout(() => {
              const ink = {};
              for (const link of document.querySelectorAll("a.save")) {
                link.onclick();
                const svg = new DOMParser().parseFromString(decodeURIComponent(link.href.split(",")[1]), "image/svg+xml");
                const text = new XMLSerializer().serializeToString(svg);
                if (!svg.querySelector("text") || svg.querySelector("parsererror") || /NaN|undefined/.test(text)) faults.push("svg: " + link.download);
              }
              for (const plot of document.querySelectorAll("figure.plot")) {
                const canvas = plot.querySelector("canvas");
                const rgba = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
                let coloured = 0;
                for (let i = 0; i < rgba.length; i += 4) {
                  const [red, green, blue, opacity] = rgba.subarray(i, i + 4);
                  if (opacity > 200 && Math.max(red, green, blue) - Math.min(red, green, blue) > 50) coloured++;
                }
                ink[plot.querySelector("h3").textContent] = coloured;
              }
              document.querySelectorAll("[src], [href]:not([href^='data:'])").forEach(link => faults.push(link.outerHTML));
              const root = document.documentElement;
              const seen = { text: document.body.innerText, ink, faults, overflows: root.scrollWidth > root.clientWidth };
              root.dataset.seen = encodeURIComponent(JSON.stringify(seen));
            }, 100));
            </script>
            """;

    /** Opens a watched copy of a page, or skips the test if there is no Chromium. */
    static Browser open(Path page, Path scratch) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "chromium is not on the PATH, so the report is not tested in a browser");
        Path folder = Files.createTempDirectory(scratch, "browser");
        Path copy = Files.writeString(
                folder.resolve("page.html"), Files.readString(page).replace("</head>", WATCH + "</head>"));
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=500,900",
                "--virtual-time-budget=5000",
                "--dump-dom",
                copy.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox"); // Chromium does not start as root otherwise.
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("chromium ended")
                    .isTrue();
        } finally {
            process.destroy();
        }
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(Files.readString(folder.resolve("dom")));
        assertThat(seen.find()).as(Files.readString(folder.resolve("log"))).isTrue();
        return new ObjectMapper().readValue(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8), Browser.class);
    }

    /** Asserts that nothing went wrong, and that every plot shows data. */
    Browser drewEverything() {
        assertThat(faults).isEmpty();
        assertThat(overflows).as("wider than the window").isFalse();
        assertThat(ink)
                .isNotEmpty()
                .allSatisfy((title, pixels) -> assertThat(pixels).as(title).isPositive());
        return this;
    }
}

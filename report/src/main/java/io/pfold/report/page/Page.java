package io.pfold.report.page;

import io.pfold.Verdict;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.JsonObject;
import java.nio.file.Path;
import java.util.List;

/** A report: one HTML file that needs nothing else. Parts appear in the order added, and every string stays text. */
public final class Page {
    public static final String FILE = "report.html";
    public static final String PICTURES = "plots.json";

    /** A headline figure, with lines of small print such as its interval. */
    public record Card(String name, String value, String unit, List<String> notes) {}

    /**
     * A bar with a name.
     *
     * @param length from 0 to 1
     * @param value what is written beside it
     */
    public record Bar(String name, double length, String value) {}

    private final String title;
    private final Html body = new Html();
    private final JsonObject pictures = new JsonObject();
    private String ending = "</section>\n";

    /** Starts a page; the subtitle says what the data were. */
    public Page(String title, String subtitle) {
        this.title = title;
        body.markup("<header>").element("h1", title).element("p", subtitle).markup("</header>\n<section>\n");
    }

    /** A banner with the key of a status, its evidence, and what to do next. */
    public Page verdict(String status, String headline, List<String> reasons, List<String> advice) {
        String tone = status.equals(Verdict.Status.GOOD.key())
                ? "GOOD"
                : status.equals(Verdict.Status.DISCONNECTED.key()) ? "BAD" : "DOUBTFUL";
        body.markup("<div class=\"verdict ").markup(tone).markup("\">");
        body.element("h2", "Verdict: " + status + (headline.equals(status) ? "" : " (" + headline + ")"))
                .list(reasons);
        if (!advice.isEmpty()) {
            body.element("h3", "What to do next").list(advice);
        }
        body.markup("</div>\n");
        return this;
    }

    /** Starts a section. Its plots stand side by side where there is room. */
    public Page section(String heading) {
        body.markup(ending).markup("<section>").element("h2", heading);
        ending = "</section>\n";
        return this;
    }

    /** A section that shows only its heading until it is clicked, unless it is to be open. */
    public Page folded(String heading, boolean open) {
        body.markup(ending)
                .markup(open ? "<details open>" : "<details>")
                .element("summary", heading)
                .markup("<section>");
        ending = "</section></details>\n";
        return this;
    }

    /** The one sentence that a reader should take away. */
    public Page lead(String text) {
        body.markup("<p class=\"lead\">").text(text).markup("</p>\n");
        return this;
    }

    /** Writes the numbers behind each picture, by its title. */
    public void writePictures(Path target) {
        new JsonObject().put("format_version", 1).put("plots", pictures).write(target);
    }

    public Page paragraph(String text) {
        body.element("p", text);
        return this;
    }

    public Page list(List<String> items) {
        body.list(items);
        return this;
    }

    /** A row of headline figures, greyed unless they can be trusted. */
    public Page cards(boolean trusted, List<Card> cards) {
        body.markup(trusted ? "<div class=\"cards\">" : "<div class=\"cards rough\">");
        for (Card card : cards) {
            body.markup("<div>").element("h3", card.name());
            body.markup("<p>")
                    .element("b", card.value())
                    .element("span", card.unit())
                    .markup("</p>");
            for (String note : card.notes()) {
                body.element("small", note);
            }
            body.markup("</div>\n");
        }
        body.markup("</div>\n");
        return this;
    }

    /** A table, with no heading row if there are no headings. */
    public Page table(List<String> headings, List<List<String>> rows) {
        body.markup("<div class=\"table\"><table>\n");
        if (!headings.isEmpty()) {
            row("th", headings);
        }
        for (List<String> cells : rows) {
            row("td", cells);
        }
        body.markup("</table></div>\n");
        return this;
    }

    public Page plot(Plot plot) {
        plot.appendTo(body, pictures);
        return this;
    }

    /** The picture of a network, and a sentence on how to read it. */
    public Page network(NetworkTables network, String reading) {
        body.markup("<figure>");
        new NetworkDrawing(network).appendTo(body);
        body.element("figcaption", reading).markup("</figure>\n");
        return this;
    }

    /** Level bars with names, such as a ranking, and a sentence on how to read them. */
    public Page bars(String heading, List<Bar> bars, String reading) {
        pictures.object(heading)
                .put(
                        "bars",
                        bars.stream()
                                .map(bar -> new JsonObject()
                                        .put("name", bar.name())
                                        .put("length", bar.length())
                                        .put("value", bar.value()))
                                .toList());
        body.markup("<figure>").element("h3", heading).markup("<div class=\"bars\">\n");
        for (Bar bar : bars) {
            long percent = Math.round(100 * Math.max(0, Math.min(1, bar.length())));
            body.element("span", bar.name()).markup("<div><i style=\"width:");
            body.markup(Long.toString(percent)).markup("%\"></i></div>").element("b", bar.value());
        }
        body.markup("</div>").element("figcaption", reading).markup("</figure>\n");
        return this;
    }

    /** Writes the file, atomically. */
    public void write(Path target) {
        Html html = new Html().resource("head.html").element("title", title);
        html.markup("<style>\n").resource(Html.UPLOT + "dist/uPlot.min.css").resource("report.css");
        html.markup("</style>\n</head>\n<body>\n").markup(body.toString()).markup(ending);
        html.markup("<script>\n/* uPlot\n").resource(Html.UPLOT + "LICENSE").markup("*/\n");
        html.resource(Html.UPLOT + "dist/uPlot.iife.min.js").markup("</script>\n<script>\n");
        html.resource("svg.js").resource("report.js").markup("</script>\n</body>\n</html>\n");
        AtomicFile.writeText(target, writer -> writer.write(html.toString()));
    }

    private void row(String tag, List<String> cells) {
        body.markup("<tr>");
        for (String cell : cells) {
            body.element(tag, cell);
        }
        body.markup("</tr>\n");
    }
}

package io.pfold.report.page;

import java.util.List;
import java.util.Locale;

/** The states of a network on a circle, with an arrow for each rate that the data resolve. */
record NetworkDrawing(NetworkTables network) {
    private static final double RADIUS = 140;
    /** Weaker links get no figure, which would crowd the picture. */
    private static final double LABELLED = 0.05;

    void appendTo(Html html) {
        List<String> names = network.names();
        html.markup(
                        "<svg class=\"network\" role=\"img\" viewBox=\"-210 -200 420 400\"><defs><marker id=\"head\" viewBox=\"0 0 10 10\"")
                .markup(
                        " refX=\"5\" refY=\"5\" markerWidth=\"13\" markerHeight=\"13\" markerUnits=\"userSpaceOnUse\" orient=\"auto\">")
                .markup("<polygon points=\"0,0 10,5 0,10\"/></marker></defs>\n");
        Html figures = new Html();
        for (int from = 0; from < names.size(); from++) {
            for (int to = 0; to < names.size(); to++) {
                if (network.rate(from, to).low() > 0) {
                    arrow(html, figures, from, to);
                }
            }
        }
        for (int k = 0; k < names.size(); k++) {
            html.markup(format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", x(k), y(k), size(k)));
            label(figures, "name", x(k), y(k), names.get(k));
        }
        html.markup(figures.toString()).markup("</svg>\n");
    }

    /** It bends to its left, so that the two directions part. */
    private void arrow(Html html, Html figures, int from, int to) {
        double dx = x(to) - x(from);
        double dy = y(to) - y(from);
        double length = Math.hypot(dx, dy);
        double bendX = 26 * dy / length;
        double bendY = -26 * dx / length;
        double start = (size(from) + 2) / length;
        double end = 1 - (size(to) + 9) / length;
        double strength = network.strength(from, to);
        html.markup(format(
                "<path d=\"M%.1f %.1f Q%.1f %.1f %.1f %.1f\" stroke-width=\"%.1f\"/>\n",
                x(from) + start * dx + bendX / 4,
                y(from) + start * dy + bendY / 4,
                x(from) + dx / 2 + bendX,
                y(from) + dy / 2 + bendY,
                x(from) + end * dx + bendX / 4,
                y(from) + end * dy + bendY / 4,
                0.6 + 4 * Math.sqrt(strength)));
        if (strength >= LABELLED || network.names().size() <= 4) {
            label(
                    figures,
                    "rate",
                    x(from) + 0.38 * dx + 0.7 * bendX,
                    y(from) + 0.38 * dy + 0.7 * bendY,
                    Figures.of(
                            network.rate(from, to).value()
                                    * Unit.ofRate(network.answers()).factor(),
                            2));
        }
    }

    private static void label(Html html, String kind, double x, double y, String text) {
        html.markup(format("<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">", kind, x, y))
                .text(text)
                .markup("</text>\n");
    }

    private double size(int state) {
        return 12 + 26 * Math.sqrt(network.population(state).value());
    }

    private double x(int state) {
        return -RADIUS * Math.cos(2 * Math.PI * state / network.names().size());
    }

    private double y(int state) {
        return -RADIUS * Math.sin(2 * Math.PI * state / network.names().size());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}

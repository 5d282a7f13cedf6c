package io.pfold.report.page;

import io.pfold.report.file.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** A plot, as plain data. Each series has its own x, in any order. A value that is not finite leaves a gap. */
public final class Plot {
    private final String title;
    private final String reading;
    private final JsonObject json = new JsonObject();
    private final List<JsonObject> series = new ArrayList<>();
    private final List<JsonObject> marks = new ArrayList<>();

    /** Starts a plot, given a sentence on how to read it. */
    public Plot(String title, Axis x, Axis y, String reading) {
        this.title = title;
        this.reading = reading;
        json.put("x", x.json()).put("y", y.json()).put("series", series).put("marks", marks);
    }

    public Plot line(String name, double[] x, double[] y) {
        add("line", name, x, y);
        return this;
    }

    /** A dashed grey line, for what the data should follow. */
    public Plot guide(String name, double[] x, double[] y) {
        add("guide", name, x, y);
        return this;
    }

    /** A line in a shaded band. */
    public Plot band(String name, double[] x, double[] y, double[] low, double[] high) {
        add("line", name, x, y).put("low", low).put("high", high);
        return this;
    }

    public Plot points(String name, double[] x, double[] y) {
        add("points", name, x, y);
        return this;
    }

    /** Points with error bars. */
    public Plot points(String name, double[] x, double[] y, double[] low, double[] high) {
        add("points", name, x, y).put("low", low).put("high", high);
        return this;
    }

    /** Upright bars at numbers. For bars with names, see {@link Page#bars}. */
    public Plot bars(String name, double[] x, double[] y) {
        add("bars", name, x, y);
        return this;
    }

    /** Coloured cells beneath any series: {@code values[i][j]} lies from x edge i to i + 1 and y edge j to j + 1. */
    public Plot heat(Axis colour, double[] xEdges, double[] yEdges, double[][] values) {
        json.object("heat")
                .put("colour", colour.json())
                .put("x", xEdges)
                .put("y", yEdges)
                .put("values", List.of(values));
        return this;
    }

    /** Lines over a heat map, where other values on its cells pass some levels. The middle level stands out. */
    public Plot contours(double[][] values, double[] levels) {
        json.object("heat").put("field", List.of(values)).put("levels", levels);
        return this;
    }

    /** Arrows over a heat map, from a vector on each of its cells, in units of cells. */
    public Plot arrows(double[][] x, double[][] y) {
        json.object("heat").put("flowX", List.of(x)).put("flowY", List.of(y));
        return this;
    }

    /** A labelled upright line. */
    public Plot mark(String label, double x) {
        marks.add(new JsonObject().put("label", label).put("x", x));
        return this;
    }

    /** Colours the series from dark to light, for a family that has an order. */
    public Plot graded() {
        json.put("graded", true);
        return this;
    }

    private JsonObject add(String kind, String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x and " + y.length + " y");
        }
        JsonObject added =
                new JsonObject().put("kind", kind).put("name", name).put("x", x).put("y", y);
        series.add(added);
        return added;
    }

    /** Names a place on a map. */
    public Plot label(String text, double x, double y) {
        marks.add(new JsonObject().put("label", text).put("x", x).put("y", y));
        return this;
    }

    void appendTo(Html html, JsonObject pictures) {
        pictures.put(title, json);
        html.markup("<figure class=\"plot\">").element("h3", title).markup("<div></div>");
        html.data(json).element("figcaption", reading).markup("</figure>\n");
    }
}

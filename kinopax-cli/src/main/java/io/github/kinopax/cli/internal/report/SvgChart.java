package io.github.kinopax.cli.internal.report;

import io.github.kinopax.cli.internal.report.Panel.Point;
import java.util.List;
import java.util.Locale;

/** Draws panels one below the other, beside a legend that they share. It needs no fonts, so it runs on any server. */
final class SvgChart {
    /** Paul Tol's muted scheme, which colour-blind readers tell apart. */
    private static final List<String> COLOURS =
            List.of("#332288", "#cc6677", "#117733", "#88ccee", "#882255", "#ddcc77", "#44aa99", "#aa4499", "#999933");

    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");
    private static final int LEFT = 80;
    private static final int TOP = 44;
    private static final int WIDTH = 560;
    private static final int HEIGHT = 300;
    private static final int PANEL_HEIGHT = TOP + HEIGHT + 56;
    private static final int LEGEND_LEFT = LEFT + WIDTH + 30;
    private static final int LEGEND_ROW = 20;
    private static final int LEGEND_LINE = 28;
    private static final int CHARACTER_WIDTH = 8;
    private static final int LONGEST_LABEL = 70;

    private final StringBuilder svg = new StringBuilder();

    private SvgChart() {}

    static String of(List<String> legend, List<Panel> panels) {
        int longest = legend.stream().mapToInt(String::length).max().orElse(0);
        int width = LEGEND_LEFT + LEGEND_LINE + 20 + CHARACTER_WIDTH * Math.min(longest, LONGEST_LABEL);
        int height = Math.max(panels.size() * PANEL_HEIGHT, TOP + (legend.size() + 1) * LEGEND_ROW);
        SvgChart chart = new SvgChart();
        chart.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='13'>",
                width, height);
        chart.add("<rect width='100%%' height='100%%' fill='white'/>");
        for (int i = 0; i < panels.size(); i++) {
            chart.add("<g transform='translate(%d %d)'>", LEFT, TOP + i * PANEL_HEIGHT);
            chart.panel(panels.get(i));
            chart.add("</g>");
        }
        chart.legend(legend);
        chart.add("</svg>");
        return chart.svg.toString();
    }

    private void panel(Panel panel) {
        add("<text y='-16' font-size='15' font-weight='bold'>%s</text>", escaped(panel.title()));
        for (Scale.Tick tick : panel.x().ticks()) {
            double x = x(panel, tick.value());
            add("<path d='M%.1f 0V%d' stroke='#e4e4e4'/>", x, HEIGHT);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, HEIGHT + 18, escaped(tick.label()));
        }
        for (Scale.Tick tick : panel.y().ticks()) {
            double y = y(panel, tick.value());
            add("<path d='M0 %.1fH%d' stroke='#e4e4e4'/>", y, WIDTH);
            add("<text x='-8' y='%.1f' text-anchor='end'>%s</text>", y + 4, escaped(tick.label()));
        }
        add("<rect width='%d' height='%d' fill='none' stroke='#888'/>", WIDTH, HEIGHT);
        add(
                "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                WIDTH / 2, HEIGHT + 40, escaped(panel.x().title()));
        add(
                "<text transform='rotate(-90)' x='%d' y='-58' text-anchor='middle'>%s</text>",
                -HEIGHT / 2, escaped(panel.y().title()));
        for (int i = 0; i < panel.curves().size(); i++) {
            curve(panel, i);
        }
    }

    private void curve(Panel panel, int index) {
        StringBuilder path = new StringBuilder();
        for (Point point : panel.curves().get(index)) {
            if (Double.isFinite(point.y())) {
                double x = x(panel, point.x());
                double y = y(panel, point.y());
                String move = path.isEmpty() ? "M%.1f %.1f" : panel.stepped() ? "H%.1fV%.1f" : "L%.1f %.1f";
                path.append(String.format(Locale.ROOT, move, x, y));
                if (!panel.stepped()) {
                    add("<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>", x, y, colour(index));
                }
            }
        }
        add("<path class='curve' d='%s' %s/>", path, stroke(index));
    }

    private void legend(List<String> labels) {
        for (int i = 0; i < labels.size(); i++) {
            int y = TOP + 10 + i * LEGEND_ROW;
            add("<path d='M%d %dh%d' %s/>", LEGEND_LEFT, y, LEGEND_LINE, stroke(i));
            add("<text x='%d' y='%d'>%s</text>", LEGEND_LEFT + LEGEND_LINE + 8, y + 4, escaped(labels.get(i)));
        }
    }

    private static double x(Panel panel, double value) {
        return WIDTH * panel.x().share(value);
    }

    private static double y(Panel panel, double value) {
        return HEIGHT * (1 - panel.y().share(value));
    }

    private static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    private static String stroke(int index) {
        return "fill='none' stroke-width='2' stroke='" + colour(index) + "' stroke-dasharray='"
                + DASHES.get(index / COLOURS.size() % DASHES.size()) + "'";
    }

    /** XML has no way at all to write some characters. */
    private static String escaped(String text) {
        return Text.oneLine(text)
                .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}

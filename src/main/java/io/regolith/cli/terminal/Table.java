package io.regolith.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns that line up under their headings. A cell is a part as {@link Terminal#print} takes it. */
public final class Table {
    private static final int GAP = 2;

    /** One long cell must not push every row's further cells off the screen. */
    private static final int MAX_WIDTH = 72;

    private final List<List<?>> rows = new ArrayList<>();

    public Table(String... headings) {
        rows.add(Stream.of(headings).map(Style.STRONG::of).toList());
    }

    public void add(Object... cells) {
        rows.add(List.of(cells));
    }

    public void printTo(Terminal terminal) {
        int[] widths = IntStream.range(0, rows.getFirst().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> width(row.get(column)))
                        .filter(width -> width <= MAX_WIDTH)
                        .max()
                        .orElse(0))
                .toArray();
        for (List<?> row : rows) {
            List<Object> parts = new ArrayList<>();
            int padding = 0;
            for (int column = 0; column < widths.length; column++) {
                Object cell = row.get(column);
                if (width(cell) > 0) {
                    parts.addAll(List.of(" ".repeat(padding), cell));
                    padding = 0;
                }
                padding += Math.max(0, widths[column] - width(cell)) + GAP;
            }
            terminal.print(parts.toArray());
        }
    }

    private static int width(Object cell) {
        String text = Terminal.printable(cell.toString());
        return text.codePointCount(0, text.length());
    }
}
